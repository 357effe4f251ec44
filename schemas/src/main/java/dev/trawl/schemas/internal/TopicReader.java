package dev.trawl.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;

/** Reads a topic outside any group, up to where it ends now. */
public final class TopicReader implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final long FIRST_WINDOW = 64;

    private final org.apache.kafka.clients.consumer.Consumer<String, byte[]> consumer;
    private final String topic;

    private TopicReader(Cluster cluster, Topic topic) {
        consumer = cluster.consumer(Map.of());
        this.topic = cluster.name(topic);
    }

    public static void readAll(Cluster cluster, Topic topic, Consumer<ConsumerRecord<String, byte[]>> action) {
        try (TopicReader reader = new TopicReader(cluster, topic)) {
            List<TopicPartition> partitions = partitions(reader.consumer, reader.topic, PATIENCE);
            reader.consumer.assign(partitions);
            reader.readTo(reader.consumer.endOffsets(partitions, PATIENCE), action);
        }
    }

    /** Reads one key's records, from its own partition only. */
    public static void readKey(
            Cluster cluster, Topic topic, String key, Consumer<ConsumerRecord<String, byte[]>> action) {
        try (TopicReader reader = new TopicReader(cluster, topic)) {
            reader.readTo(reader.consumer.endOffsets(reader.assignFor(key), PATIENCE), record -> {
                if (key.equals(record.key())) {
                    action.accept(record);
                }
            });
        }
    }

    /** The key's latest record that passes the test. It looks back from the end, so a recent one is found at once. */
    public static Optional<ConsumerRecord<String, byte[]>> last(
            Cluster cluster, Topic topic, String key, Predicate<ConsumerRecord<String, byte[]>> usable) {
        try (TopicReader reader = new TopicReader(cluster, topic)) {
            for (TopicPartition partition : reader.assignFor(key)) {
                long first = requireNonNull(reader.consumer
                        .beginningOffsets(List.of(partition), PATIENCE)
                        .get(partition));
                long end = requireNonNull(
                        reader.consumer.endOffsets(List.of(partition), PATIENCE).get(partition));
                Deque<ConsumerRecord<String, byte[]>> found = new ArrayDeque<>();
                for (long window = FIRST_WINDOW; end > first; window *= 8) {
                    long from = Math.max(first, end - window);
                    reader.consumer.seek(partition, from);
                    reader.readTo(Map.of(partition, end), record -> {
                        if (key.equals(record.key()) && usable.test(record)) {
                            found.clear();
                            found.add(record);
                        }
                    });
                    if (!found.isEmpty()) {
                        return Optional.of(found.getFirst());
                    }
                    end = from;
                }
            }
            return Optional.empty();
        }
    }

    /** Empty where the topic does not exist. */
    public static List<TopicPartition> partitions(
            org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, String topic, Duration timeout) {
        return consumer.partitionsFor(topic, timeout).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
    }

    /** The partition that Kafka's Java producer gives the key, if the topic exists. */
    private List<TopicPartition> assignFor(String key) {
        int count = partitions(consumer, topic, PATIENCE).size();
        List<TopicPartition> own = count == 0
                ? List.of()
                : List.of(new TopicPartition(topic, Utils.toPositive(Utils.murmur2(key.getBytes(UTF_8))) % count));
        consumer.assign(own);
        return own;
    }

    private void readTo(Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<String, byte[]>> action) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey(), PATIENCE) < end.getValue())) {
            ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(20));
            records.forEach(action);
            if (!records.isEmpty()) {
                deadline = Instant.now().plus(PATIENCE);
            } else if (Instant.now().isAfter(deadline)) {
                throw new TimeoutException("no answer while reading " + topic);
            }
        }
    }

    @Override
    public void close() {
        consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
    }
}
