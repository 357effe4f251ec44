/** Reads a definition's text into a tree that knows its own file and lines. */
@NullMarked
package dev.trawl.sites.internal.yaml;

import org.jspecify.annotations.NullMarked;
