package dev.trawl.sink.internal.feed;

import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A record that cannot become a row, and why. */
public record Refusal(ConsumerRecord<String, byte[]> source, String reason) {}
