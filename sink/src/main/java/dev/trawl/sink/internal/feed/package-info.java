/** Reads every search's listings from Kafka, in batches that carry their columns. It knows nothing of where they go. */
@NullMarked
package dev.trawl.sink.internal.feed;

import org.jspecify.annotations.NullMarked;
