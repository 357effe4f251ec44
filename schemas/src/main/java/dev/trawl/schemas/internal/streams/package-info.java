/** What the two Kafka Streams stages share: settings, stores and outputs. */
@NullMarked
package dev.trawl.schemas.internal.streams;

import org.jspecify.annotations.NullMarked;
