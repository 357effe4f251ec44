package dev.trawl.sink.internal.feed;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicIdException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The committed listings of every partition, from a given place. It joins no group, so each feed gets everything. For
 * one thread. After a {@link RetriableException}, close it and open another from the last place that was stored.
 */
public final class ListingFeed implements AutoCloseable {
    static final Map<String, Object> SETTINGS = Map.of(
            ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 2000,
            ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20,
            ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 250);

    private static final Logger LOG = LoggerFactory.getLogger(ListingFeed.class);
    private static final Duration GATHER = Duration.ofMillis(300);
    private static final Duration ORIGIN_CHECK = Duration.ofSeconds(5);
    /** Each may need a file open. */
    private static final int MAX_SEARCHES = 100;

    private record Event(
            ConsumerRecord<String, byte[]> source, @Nullable Listing listing, String fault) {}

    private final Cluster cluster;
    private final Admin admin;
    private final Origin origin;
    private final Searches searches;
    private final Consumer<String, byte[]> consumer;
    private final Deque<Event> waiting = new ArrayDeque<>();
    private final Map<Integer, Long> offsets = new HashMap<>();
    private long originChecked = System.nanoTime();
    private boolean started;

    public ListingFeed(Cluster cluster, Admin admin) {
        this.cluster = cluster;
        this.admin = admin;
        origin = Origin.of(cluster, admin);
        searches = new Searches(cluster, admin, origin.statuses().partitions());
        consumer = cluster.consumer(SETTINGS);
        consumer.assign(origin.listings().partitions());
    }

    public Place place() {
        return at(offsets);
    }

    /** Where the topic ends now, open transactions included. */
    public Place end() {
        Map<Integer, Long> ends = new HashMap<>();
        Origin.ends(admin, consumer.assignment()).forEach((partition, end) -> ends.put(partition.partition(), end));
        return at(ends);
    }

    private Place at(Map<Integer, Long> next) {
        return new Place(
                origin.clusterId(),
                cluster.name(Topic.LISTINGS),
                origin.listings().id(),
                next);
    }

    /** Call it once, before reading. Null, or a place in an earlier topic of this name, means the start. Returns
     * whether that passes over any records. */
    public boolean seek(@Nullable Place from) {
        if (from != null && from.topicId().equals(origin.listings().id())) {
            offsets.putAll(from.offsets());
        } else if (from != null) {
            LOG.warn("{} was made anew, so it is read from its start.", from.topic());
        }
        boolean passesOver = false;
        for (Map.Entry<TopicPartition, Long> start : consumer.beginningOffsets(consumer.assignment(), Origin.PATIENCE)
                .entrySet()) {
            TopicPartition partition = start.getKey();
            long first = start.getValue();
            long next = offsets.getOrDefault(partition.partition(), first);
            if (next < first) {
                LOG.warn(
                        "Offsets {} to {} of {} were deleted before the sink read them. Run their searches again.",
                        next,
                        first - 1,
                        partition);
            }
            consumer.seek(partition, Math.max(next, first));
            passesOver |= next > first;
        }
        searches.aimAtEnd();
        return passesOver;
    }

    /** Takes a fraction of a second. Gives null while the statuses that it needs are still being read. */
    public @Nullable Batch next() {
        checkOrigin();
        if (!searches.advance()) {
            return null;
        }
        started = true;
        if (waiting.isEmpty()) {
            gather();
            // A search's first status is written before its first listing. So once the statuses are read to their
            // present end, a listing whose search is still unknown has none.
            if (waiting.stream()
                    .map(Event::listing)
                    .anyMatch(listing -> listing != null && searches.get(listing.getSearchId()) == null)) {
                searches.aimAtEnd();
                return null;
            }
        }
        return take();
    }

    private void checkOrigin() {
        if (System.nanoTime() - originChecked > ORIGIN_CHECK.toNanos()) {
            if (!Origin.of(cluster, admin).equals(origin)) {
                throw new UnknownTopicIdException("its topics have changed");
            }
            originChecked = System.nanoTime();
        }
    }

    private void gather() {
        long deadline = System.nanoTime() + GATHER.toNanos();
        long bytes = 0;
        for (long left = GATHER.toNanos();
                left > 0 && bytes < Batch.MAX_BYTES && waiting.size() < Batch.MAX_RECORDS;
                left = deadline - System.nanoTime()) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofNanos(left))) {
                bytes += record.serializedValueSize();
                try {
                    waiting.add(new Event(record, cluster.decode(Listing.class, record.value()), ""));
                } catch (BadRecordException e) {
                    waiting.add(new Event(record, null, String.valueOf(e.getMessage())));
                }
            }
        }
    }

    private Batch take() {
        Map<Search, List<Sighting>> listings = new LinkedHashMap<>();
        // Hashing a search hashes its columns, which is too slow to do for each listing.
        Map<String, List<Sighting>> byId = new HashMap<>();
        List<Refusal> unusable = new ArrayList<>();
        while (!waiting.isEmpty() && listings.size() < MAX_SEARCHES) {
            Event event = waiting.remove();
            ConsumerRecord<String, byte[]> source = event.source();
            offsets.put(source.partition(), source.offset() + 1);
            Listing listing = event.listing();
            Search search = listing == null ? null : searches.get(listing.getSearchId());
            if (listing == null) {
                unusable.add(new Refusal(source, event.fault()));
            } else if (search == null) {
                unusable.add(new Refusal(source, "search=" + listing.getSearchId() + " has no status with columns"));
            } else if (!search.site().equals(listing.getSite())) {
                unusable.add(new Refusal(source, "search=" + search.id() + " is not of the site " + listing.getSite()));
            } else {
                byId.computeIfAbsent(search.id(), id -> listings.computeIfAbsent(search, unused -> new ArrayList<>()))
                        .add(new Sighting(listing, source));
            }
        }
        while (listings.size() < MAX_SEARCHES) {
            Search empty = searches.takeEmpty();
            if (empty == null) {
                break;
            }
            listings.putIfAbsent(empty, List.of());
        }
        if (waiting.isEmpty()) {
            // This passes the markers of transactions too.
            for (TopicPartition partition : consumer.assignment()) {
                long position = position(consumer, partition);
                if (position >= 0) {
                    offsets.put(partition.partition(), position);
                }
            }
        }
        return new Batch(listings, unusable, place());
    }

    /** Negative while the broker has yet to confirm it. */
    static long position(Consumer<?, ?> consumer, TopicPartition partition) {
        try {
            return consumer.position(partition, Duration.ZERO);
        } catch (TimeoutException e) {
            return -1;
        }
    }

    public @Nullable Search search(String id) {
        return searches.get(id);
    }

    /** Every search that has not expired. It is complete once {@link #next} has given a batch. */
    public Collection<Search> searches() {
        return searches.all();
    }

    /** The offsets that no batch has covered yet, as of the broker's last answer; -1 before its first. */
    public long lag() {
        long lag = waiting.size();
        for (TopicPartition partition : consumer.assignment()) {
            long behind = started ? consumer.currentLag(partition).orElse(-1) : -1;
            if (behind < 0) {
                return -1;
            }
            lag += behind;
        }
        return lag;
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        searches.close();
    }
}
