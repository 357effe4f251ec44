/** Searches over indexed listings. Start at {@link dev.trawl.query.ListingIndex}. */
@NullMarked
package dev.trawl.query;

import org.jspecify.annotations.NullMarked;
