/** Writes listings as rows, in files and on standard output. Not for use outside Trawl. */
@NullMarked
package dev.trawl.sink.internal;

import org.jspecify.annotations.NullMarked;
