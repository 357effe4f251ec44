/** Listings as documents in Elasticsearch or OpenSearch. */
@NullMarked
package dev.trawl.sink.internal.index;

import org.jspecify.annotations.NullMarked;
