/** Reads one kind of page: its listings, its further pages, and whether to believe it. */
@NullMarked
package dev.trawl.sites.internal.page;

import org.jspecify.annotations.NullMarked;
