/** Runs all of Trawl inside your own process. */
@NullMarked
package dev.trawl.embedded;

import org.jspecify.annotations.NullMarked;
