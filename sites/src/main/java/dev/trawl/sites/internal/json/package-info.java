/** Finds JSON in a page's bytes, and streams only the parts that a definition names. */
@NullMarked
package dev.trawl.sites.internal.json;

import org.jspecify.annotations.NullMarked;
