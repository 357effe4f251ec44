/** The flags of trawl query, and its answers as tables and files. */
@NullMarked
package dev.trawl.app.query;

import org.jspecify.annotations.NullMarked;
