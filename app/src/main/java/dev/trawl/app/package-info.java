/** The trawl command: its entry point and its subcommands. */
@NullMarked
package dev.trawl.app;

import org.jspecify.annotations.NullMarked;
