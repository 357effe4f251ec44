package dev.trawl.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.trawl.client.TrawlException;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** One search's statuses and listing events, read until the final status's count is reached. */
public final class SearchFeed implements AutoCloseable {
    /** After this long without a record, the broker is asked whether it is still there. */
    private static final Duration QUIET = Duration.ofSeconds(5);

    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(1);
    /** Long enough for a broker to be restarted. */
    private static final Duration OUTAGE_LIMIT = Duration.ofMinutes(2);

    private final Cluster cluster;
    private final String id;
    private final byte[] idBytes;
    private final String statusTopic;
    private final boolean listings;
    private final Consumer<SearchStatus> progress;
    private final Consumer<SearchFeed> onClose;
    private final org.apache.kafka.clients.consumer.Consumer<String, byte[]> consumer;
    private @Nullable SearchStatus status;
    private @Nullable String unknownSchema;
    private long events;
    private Instant lastSign = Instant.now();
    private Instant lastProbe = Instant.now();
    private boolean unreachable;
    private boolean closed;

    SearchFeed(
            Cluster cluster,
            Ticket ticket,
            boolean listings,
            Consumer<SearchStatus> progress,
            Consumer<SearchFeed> onClose) {
        this.cluster = cluster;
        this.listings = listings;
        this.progress = progress;
        this.onClose = onClose;
        id = ticket.id();
        idBytes = id.getBytes(UTF_8);
        statusTopic = cluster.name(Topic.SEARCH_STATUS);
        consumer = cluster.consumer(
                Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2000, ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 200));
        try {
            List<TopicPartition> partitions = partitions(consumer, cluster, listings);
            consumer.assign(partitions);
            partitions.stream()
                    .filter(ticket.from()::containsKey)
                    .forEach(partition -> consumer.seek(
                            partition, requireNonNull(ticket.from().get(partition))));
        } catch (KafkaException e) {
            consumer.close();
            throw e;
        }
    }

    static List<TopicPartition> partitions(
            org.apache.kafka.clients.consumer.Consumer<?, ?> consumer, Cluster cluster, boolean listings) {
        return (listings ? Stream.of(Topic.SEARCH_STATUS, Topic.LISTINGS) : Stream.of(Topic.SEARCH_STATUS))
                .flatMap(topic -> TopicReader.partitions(consumer, cluster.name(topic), Connection.PATIENCE).stream())
                .toList();
    }

    /** Gives the listing events that arrive within the time, repeats included. */
    public synchronized List<Listing> poll(Duration timeout) {
        if (closed) {
            throw new TrawlException("The connection was closed while search " + id + " was being read.");
        }
        try {
            ConsumerRecords<String, byte[]> records = consumer.poll(timeout);
            List<Listing> found = new ArrayList<>();
            records.forEach(record -> read(record, found));
            events += found.size();
            if (records.isEmpty()) {
                probe();
            } else {
                lastSign = Instant.now();
                unreachable = false;
            }
            return found;
        } catch (KafkaException e) {
            throw Connection.explain(cluster, e);
        }
    }

    private void read(ConsumerRecord<String, byte[]> record, List<Listing> found) {
        if (!record.topic().equals(statusTopic)) {
            Header search = record.headers().lastHeader(Topic.SEARCH_ID_HEADER);
            if (search != null && Arrays.equals(search.value(), idBytes)) {
                Records.decode(cluster, record, Listing.class).ifPresent(found::add);
            }
        } else if (id.equals(record.key())) {
            if (record.value() == null) {
                status = null;
                return;
            }
            Records.decode(cluster, record, SearchStatus.class, reason -> unknownSchema = reason)
                    .ifPresent(latest -> {
                        status = latest;
                        progress.accept(latest);
                    });
        }
    }

    private void probe() {
        Instant now = Instant.now();
        if (now.isBefore(lastSign.plus(QUIET)) || now.isBefore(lastProbe.plus(QUIET))) {
            return;
        }
        lastProbe = now;
        try {
            boolean caughtUp = isCaughtUp();
            lastSign = now;
            unreachable = false;
            if (caughtUp && status == null && unknownSchema != null) {
                throw new TrawlException("Cannot read the status of search " + id + ": " + unknownSchema + ".");
            }
            if (caughtUp
                    && status != null
                    && isFinal(status)
                    && now.isAfter(status.getUpdatedAt().plus(OUTAGE_LIMIT))) {
                throw new TrawlException("Search " + id + " had " + status.getListings() + " listing events, and only "
                        + events + " are still on " + cluster.name(Topic.LISTINGS) + ". Run it again.");
            }
        } catch (TimeoutException e) {
            unreachable = true;
            if (now.isAfter(lastSign.plus(OUTAGE_LIMIT))) {
                throw e;
            }
        }
    }

    private boolean isCaughtUp() {
        return consumer.endOffsets(consumer.assignment(), PROBE_TIMEOUT).entrySet().stream()
                .allMatch(end -> consumer.position(end.getKey(), PROBE_TIMEOUT) >= end.getValue());
    }

    /** The latest status read. */
    public synchronized @Nullable SearchStatus status() {
        return status;
    }

    /** Whether the search is over, and all that was asked for has been read. */
    public synchronized boolean isDone() {
        return status != null && isFinal(status) && (!listings || events >= status.getListings());
    }

    /** Whether every listing that the latest status counts has been read. */
    public synchronized boolean isUpToDate() {
        return status == null || events >= status.getListings();
    }

    /** Whether the broker has stopped answering. The feed waits a while for it to come back. */
    public synchronized boolean isUnreachable() {
        return unreachable;
    }

    private static boolean isFinal(SearchStatus status) {
        return status.getState() != SearchState.RUNNING;
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ZERO));
            onClose.accept(this);
        }
    }
}
