package dev.trawl.fetch.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.DeadLetters;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads page-urls into the lanes, and commits what is finished. It belongs to the consumer's thread. */
final class Inbox implements ConsumerRebalanceListener {
    private static final Logger LOG = LoggerFactory.getLogger(Inbox.class);
    private static final String STAGE = "fetch-worker";
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration COMMIT_INTERVAL = Duration.ofMillis(200);
    private static final Duration HANDOVER_GRACE = Duration.ofSeconds(1);
    private static final Duration BROKER_PATIENCE = Duration.ofMillis(700);

    /** A record weighs its bytes and its objects, so this one limit bounds both bytes and records. */
    static final long BUFFER_BYTES = 32 << 20;

    private static final int RECORD_OVERHEAD_BYTES = 1500;

    private record Owned(Offsets offsets, long assignedAt) {}

    private final Consumer<String, byte[]> consumer;
    private final Dispatcher dispatcher;
    private final Outbox outbox;
    private final LongSupplier clock;
    private final Codec<PageUrl> codec;
    private final Map<TopicPartition, Owned> owned = new HashMap<>();
    private final Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>();
    private long commitAt;

    Inbox(
            Cluster cluster,
            Consumer<String, byte[]> consumer,
            Dispatcher dispatcher,
            Outbox outbox,
            LongSupplier clock) {
        this.consumer = consumer;
        this.dispatcher = dispatcher;
        this.outbox = outbox;
        this.clock = clock;
        this.codec = cluster.codec(PageUrl.class);
    }

    static Map<String, Object> settings(Cluster cluster) {
        return Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                cluster.group(STAGE),
                ConsumerConfig.GROUP_PROTOCOL_CONFIG,
                "classic",
                ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
                CooperativeStickyAssignor.class.getName(),
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                10_000,
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                1_000,
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                200,
                ConsumerConfig.FETCH_MAX_BYTES_CONFIG,
                8 << 20);
    }

    void poll() {
        ConsumerRecords<String, byte[]> records = consumer.poll(POLL);
        owned.forEach((partition, state) -> {
            records.records(partition).forEach(record -> accept(record, state));
            OffsetAndMetadata next = records.nextOffsets().get(partition);
            if (next != null) {
                state.offsets().skipTo(next.offset());
            }
        });
        pauseTheFullest();
        if (clock.getAsLong() >= commitAt) {
            commitAt = clock.getAsLong() + COMMIT_INTERVAL.toNanos();
            commitInBackground();
        }
    }

    /** Gives up all partitions, after requests in flight have had {@code grace} to finish. */
    void leave(Duration grace) {
        release(Set.copyOf(owned.keySet()), grace, true);
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> left = Map.of();
        try {
            left = partitions.isEmpty() ? left : consumer.committed(Set.copyOf(partitions), Duration.ofSeconds(2));
        } catch (TimeoutException e) {
            LOG.info("The last commits of {} are unknown, so some pages may be fetched again", partitions);
        }
        for (TopicPartition partition : partitions) {
            owned.put(partition, new Owned(new Offsets(left.get(partition)), clock.getAsLong()));
        }
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        release(partitions, HANDOVER_GRACE, true);
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
        release(partitions, Duration.ZERO, false);
    }

    private void accept(ConsumerRecord<String, byte[]> record, Owned state) {
        Offsets offsets = state.offsets();
        long offset = record.offset();
        byte[] value = record.value();
        if (!offsets.begin(offset, RECORD_OVERHEAD_BYTES + (value == null ? 0 : value.length))) {
            return;
        }
        Runnable finish = () -> offsets.finish(offset);
        try {
            if (value == null) {
                throw new BadRecordException("it has no value");
            }
            long age = MILLISECONDS.toNanos(Math.max(0, System.currentTimeMillis() - record.timestamp()));
            dispatcher.submit(new Job(
                    codec.decode(value),
                    record.partition(),
                    clock.getAsLong() - age,
                    state.assignedAt(),
                    page -> outbox.send(page, finish)));
        } catch (BadRecordException e) {
            String reason = String.valueOf(e.getMessage());
            outbox.send(
                    record.key(),
                    DeadLetters.of(STAGE, reason, record.topic(), record.partition(), offset, value),
                    finish);
        }
    }

    /** A full buffer stops only the partitions with more than their share of it, so other hosts go on. */
    private void pauseTheFullest() {
        long total = owned.values().stream()
                .mapToLong(state -> state.offsets().weight())
                .sum();
        Set<TopicPartition> paused = consumer.paused();
        if (total < BUFFER_BYTES && paused.isEmpty()) {
            return;
        }
        owned.forEach((partition, state) -> {
            boolean full = total >= BUFFER_BYTES && state.offsets().weight() >= BUFFER_BYTES / owned.size();
            if (full && !paused.contains(partition)) {
                consumer.pause(List.of(partition));
            } else if (!full && paused.contains(partition)) {
                consumer.resume(List.of(partition));
            }
        });
    }

    private void commitInBackground() {
        Map<TopicPartition, OffsetAndMetadata> changed = commits(owned.keySet());
        changed.entrySet().removeIf(entry -> entry.getValue().equals(committed.get(entry.getKey())));
        if (!changed.isEmpty()) {
            committed.putAll(changed);
            consumer.commitAsync(changed, (offsets, e) -> {
                if (e != null) {
                    LOG.debug("A commit failed, and will be made again", e);
                    committed.keySet().removeAll(changed.keySet());
                }
            });
        }
    }

    private void release(Collection<TopicPartition> partitions, Duration grace, boolean commit) {
        Set<Integer> numbers = partitions.stream()
                .filter(owned::containsKey)
                .map(TopicPartition::partition)
                .collect(Collectors.toSet());
        if (numbers.isEmpty()) {
            return;
        }
        try {
            dispatcher.drop(job -> numbers.contains(job.partition()), grace);
            if (commit) {
                outbox.flush(BROKER_PATIENCE);
                consumer.commitSync(commits(partitions), BROKER_PATIENCE);
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (KafkaException e) {
            LOG.info("The last commit of {} failed, so some pages may be fetched again: {}", partitions, e.toString());
        } finally {
            partitions.forEach(owned::remove);
            partitions.forEach(committed::remove);
        }
    }

    private Map<TopicPartition, OffsetAndMetadata> commits(Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> commits = new HashMap<>();
        for (TopicPartition partition : partitions) {
            Owned state = owned.get(partition);
            OffsetAndMetadata commit = state == null ? null : state.offsets().commit();
            if (commit != null) {
                commits.put(partition, commit);
            }
        }
        return commits;
    }
}
