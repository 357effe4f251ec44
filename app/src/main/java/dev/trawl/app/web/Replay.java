package dev.trawl.app.web;

import static java.util.Objects.requireNonNull;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndTimestamp;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Reads a stretch of time from a topic, one partition after another, so that the order is the same every time. */
final class Replay implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final Consumer<String, byte[]> consumer;
    private final List<TopicPartition> partitions;

    Replay(Cluster cluster, String topic) {
        // A fetch that waits for more of one partition would hold up the first of the next.
        consumer = cluster.consumer(
                Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2000, ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 0));
        try {
            partitions = TopicReader.partitions(consumer, topic, PATIENCE).stream()
                    .sorted(Comparator.comparingInt(TopicPartition::partition))
                    .toList();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Gives the reader each record from one time to another, or with null to the end. Returns false once the reader does. */
    boolean read(Instant from, @Nullable Instant to, Predicate<ConsumerRecord<String, byte[]>> reader) {
        Map<TopicPartition, Long> ends = consumer.endOffsets(partitions, PATIENCE);
        Map<TopicPartition, Long> starts = offsetsAt(from, ends);
        Map<TopicPartition, Long> stops = to == null ? ends : offsetsAt(to, ends);
        for (TopicPartition partition : partitions) {
            if (!read(partition, requireNonNull(starts.get(partition)), requireNonNull(stops.get(partition)), reader)) {
                return false;
            }
        }
        return true;
    }

    private boolean read(
            TopicPartition partition, long start, long stop, Predicate<ConsumerRecord<String, byte[]>> reader) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, start);
        Instant deadline = Instant.now().plus(PATIENCE);
        while (consumer.position(partition, PATIENCE) < stop) {
            ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofMillis(20));
            for (ConsumerRecord<String, byte[]> record : records) {
                if (record.offset() < stop && !reader.test(record)) {
                    return false;
                }
            }
            if (!records.isEmpty()) {
                deadline = Instant.now().plus(PATIENCE);
            } else if (Instant.now().isAfter(deadline)) {
                throw new TimeoutException("Kafka gave no answer while " + partition + " was being read.");
            }
        }
        return true;
    }

    private Map<TopicPartition, Long> offsetsAt(Instant time, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> offsets = new HashMap<>(ends);
        Map<TopicPartition, OffsetAndTimestamp> found = consumer.offsetsForTimes(
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> time.toEpochMilli())),
                PATIENCE);
        found.forEach((partition, at) -> {
            if (at != null) {
                offsets.merge(partition, at.offset(), Math::min);
            }
        });
        return offsets;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
