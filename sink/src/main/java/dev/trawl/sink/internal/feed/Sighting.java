package dev.trawl.sink.internal.feed;

import dev.trawl.schemas.Listing;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A listing event, with the record that held it. */
public record Sighting(Listing listing, ConsumerRecord<String, byte[]> source) {}
