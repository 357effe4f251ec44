package dev.trawl.client.internal;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/**
 * A search's id, and where on the topics to look for it.
 *
 * @param from offsets before which there is nothing of it; other partitions are read from their beginning
 */
public record Ticket(String id, Map<TopicPartition, Long> from) {
    public static Ticket of(String id) {
        return new Ticket(id, Map.of());
    }
}
