/** The options that subcommands share. */
@NullMarked
package dev.trawl.app.options;

import org.jspecify.annotations.NullMarked;
