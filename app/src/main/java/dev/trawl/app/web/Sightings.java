package dev.trawl.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** One reading of a search's listing events. */
final class Sightings {
    /** Events carry their workers' clocks, which may be behind. */
    private static final Duration SKEW = Duration.ofSeconds(1);

    private final Cluster cluster;
    private final SearchStatus search;
    private final byte[] id;
    private long events;

    private Sightings(Cluster cluster, SearchStatus search) {
        this.cluster = cluster;
        this.search = search;
        id = search.getId().getBytes(UTF_8);
    }

    /** Gives each, repeats included, until the reader returns false. Of a running search, those so far. */
    static void read(Cluster cluster, SearchStatus search, Predicate<Listing> reader) {
        if (search.getListings() > 0) {
            new Sightings(cluster, search).read(reader);
        }
    }

    /** The same, giving only the first event of each listing. */
    static void readDistinct(Cluster cluster, SearchStatus search, Predicate<Listing> reader) {
        Set<String> seen = new HashSet<>();
        read(cluster, search, listing -> !seen.add(listing.getId()) || reader.test(listing));
    }

    private void read(Predicate<Listing> reader) {
        boolean running = search.getState() == SearchState.RUNNING;
        // A cancelled search may have more events than its status counts.
        boolean counted = !running && search.getState() != SearchState.CANCELLED;
        Predicate<ConsumerRecord<String, byte[]>> step = record -> {
            var header = record.headers().lastHeader(Topic.SEARCH_ID_HEADER);
            Listing listing = header != null && Arrays.equals(header.value(), id) ? decode(record) : null;
            return listing == null || (reader.test(listing) && (++events < search.getListings() || !counted));
        };
        Instant start = search.getStartedAt().minus(SKEW);
        try (Replay topic = new Replay(cluster, cluster.name(Topic.LISTINGS))) {
            if (topic.read(start, null, step)
                    && !running
                    && events < search.getListings()
                    && topic.read(Instant.EPOCH, start, step)
                    && events < search.getListings()) {
                boolean late = search.getUpdatedAt().plus(Duration.ofMinutes(2)).isAfter(Instant.now());
                throw new ApiException(
                        late ? 503 : 410,
                        null,
                        "Search " + search.getId() + " had " + search.getListings() + " listing events, and only "
                                + events
                                + (late ? " can be read yet. Try again shortly." : " are still kept. Run it again."));
            }
        }
    }

    /** Null for garbage, which a sink reports. */
    private @Nullable Listing decode(ConsumerRecord<String, byte[]> record) {
        try {
            return cluster.decode(Listing.class, record.value());
        } catch (BadRecordException e) {
            return null;
        }
    }
}
