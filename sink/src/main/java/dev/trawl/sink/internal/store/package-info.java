/** Targets that keep one row for each listing, and update it: databases and search indexes. */
@NullMarked
package dev.trawl.sink.internal.store;

import org.jspecify.annotations.NullMarked;
