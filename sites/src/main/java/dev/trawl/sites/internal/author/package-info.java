/** Tools for whoever writes a definition: a first draft from a page, and selectors tried on one. */
@NullMarked
package dev.trawl.sites.internal.author;

import org.jspecify.annotations.NullMarked;
