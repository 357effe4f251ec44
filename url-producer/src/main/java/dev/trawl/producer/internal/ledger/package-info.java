/** Knows every page of every search, and when a search is over. */
@NullMarked
package dev.trawl.producer.internal.ledger;

import org.jspecify.annotations.NullMarked;
