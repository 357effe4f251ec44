/** The url-producer stage: the Kafka Streams edge of the ledger and the host scheduler. */
@NullMarked
package dev.trawl.producer.internal;

import org.jspecify.annotations.NullMarked;
