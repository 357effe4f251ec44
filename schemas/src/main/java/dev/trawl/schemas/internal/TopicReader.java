package dev.trawl.schemas.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads a topic outside any group, from its beginning up to where it ends now. */
public final class TopicReader {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private TopicReader() {}

    public static void readAll(Cluster cluster, Topic topic, Consumer<ConsumerRecord<String, byte[]>> action) {
        try (var consumer = cluster.consumer(Map.of())) {
            List<TopicPartition> partitions = partitions(consumer, cluster.name(topic), PATIENCE);
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(partitions, PATIENCE));
            Instant deadline = Instant.now().plus(PATIENCE);
            while (true) {
                ends.entrySet().removeIf(end -> consumer.position(end.getKey(), PATIENCE) >= end.getValue());
                if (ends.isEmpty()) {
                    return;
                }
                var records = consumer.poll(Duration.ofMillis(20));
                records.forEach(action);
                if (!records.isEmpty()) {
                    deadline = Instant.now().plus(PATIENCE);
                } else if (Instant.now().isAfter(deadline)) {
                    throw new TimeoutException("no answer while reading " + cluster.name(topic));
                }
            }
        }
    }

    /** Empty where the topic does not exist. */
    public static List<TopicPartition> partitions(
            org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, String topic, Duration timeout) {
        return consumer.partitionsFor(topic, timeout).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
    }
}
