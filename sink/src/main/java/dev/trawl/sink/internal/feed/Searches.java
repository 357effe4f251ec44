package dev.trawl.sink.internal.feed;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The searches that the status topic knows, kept up to date. */
final class Searches implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Searches.class);

    private final Cluster cluster;
    private final Admin admin;
    private final Consumer<String, byte[]> consumer;
    private final Map<String, Search> byId = new HashMap<>();
    /** Most searches have the same columns, so they share one list. */
    private final Map<List<Column>, List<Column>> layouts = new HashMap<>();

    private final Deque<String> endedEmpty = new ArrayDeque<>();
    private final Map<TopicPartition, Long> ends = new HashMap<>();

    Searches(Cluster cluster, Admin admin, List<TopicPartition> partitions) {
        this.cluster = cluster;
        this.admin = admin;
        consumer = cluster.consumer(ListingFeed.SETTINGS);
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
    }

    /** Notes where the topic ends now, open transactions included: a committed status may lie behind one. */
    void aimAtEnd() {
        ends.putAll(Origin.ends(admin, consumer.assignment()));
    }

    /** Reads what has arrived. Returns whether the end that was aimed at is reached. */
    boolean advance() {
        consumer.poll(Duration.ofMillis(ends.isEmpty() ? 0 : 50)).forEach(this::read);
        ends.entrySet().removeIf(end -> ListingFeed.position(consumer, end.getKey()) >= end.getValue());
        return ends.isEmpty();
    }

    private void read(ConsumerRecord<String, byte[]> record) {
        if (record.value() == null) {
            byId.remove(record.key());
            return;
        }
        SearchStatus status;
        try {
            status = cluster.codec(SearchStatus.class).decode(record.value());
        } catch (BadRecordException e) {
            LOG.debug("Passing over a status, which is url-producer's to report: {}", e.getMessage());
            return;
        }
        if (status.getColumns().isEmpty()) {
            return;
        }
        boolean isFinal = status.getState() != SearchState.RUNNING;
        byId.put(
                status.getId(),
                new Search(
                        status.getId(),
                        status.getSite(),
                        status.getStartedAt(),
                        layouts.computeIfAbsent(status.getColumns(), List::copyOf),
                        requireNonNullElse(status.getMaxListings(), Long.MAX_VALUE),
                        isFinal,
                        status.getListings(),
                        // A search that was cancelled, or ran out of time, gives that as its reason.
                        status.getReason() != null,
                        status.getLocale()));
        if (status.getState() == SearchState.COMPLETE && status.getListings() == 0) {
            endedEmpty.add(status.getId());
        }
    }

    @Nullable
    Search get(String id) {
        return byId.get(id);
    }

    Collection<Search> all() {
        return byId.values();
    }

    /** Takes the next search that is complete and has no listings. */
    @Nullable
    Search takeEmpty() {
        Search search = null;
        while (search == null && !endedEmpty.isEmpty()) {
            search = byId.get(endedEmpty.remove());
        }
        return search;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
