package dev.trawl.sink.internal;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds back each search that has a {@code --max-listings} until it is over, and then gives its first listings by rank.
 * Those do not depend on the order in which partitions are read, so a restart chooses the same ones. A state machine,
 * for one thread.
 *
 * <p>A batch's place never passes an event that is still held. So a search that is found only in part after a restart
 * began before that place, and has been stored.
 */
final class Limits implements Closeable {
    /** How long the pages that were in flight when a search was cut short may take. */
    static final Duration GRACE = Duration.ofMinutes(1);

    /** What it asks of the topics. */
    interface Source {
        @Nullable
        Search search(String id);

        /** Where the listings end now, open transactions included. */
        Place end();

        Listing decode(byte[] value);
    }

    private static final class Hold {
        final HeldSearch rows;
        /** Where reading must start to find it all. */
        Place from;

        @Nullable
        Instant seenToEnd;
        /** Where the topic ended once the search had, which is past all of its events. */
        @Nullable
        Place until;

        boolean isOver;

        Hold(HeldSearch rows, Place from) {
            this.rows = rows;
            this.from = from;
        }
    }

    private final Source source;
    private final Path spillFolder;
    private final InstantSource clock;
    private final boolean resumed;
    /** By {@link Search#key}, in the order of their places. */
    private final Map<String, Hold> held = new LinkedHashMap<>();
    /** The searches that have had their turn, and whose late events are dropped. */
    private final Map<String, Search> closed = new HashMap<>();

    private Place read;

    /**
     * @param start where reading starts
     * @param resumed whether the topic has events before that
     */
    Limits(Place start, boolean resumed, Source source, Path spillFolder, InstantSource clock) {
        read = start;
        this.resumed = resumed;
        this.source = source;
        this.spillFolder = spillFolder;
        this.clock = clock;
    }

    /** Gives the batch without what it has held back. */
    Batch hold(Batch batch) throws IOException {
        Map<Search, List<Sighting>> rest = new LinkedHashMap<>();
        for (Map.Entry<Search, List<Sighting>> entry : batch.listings().entrySet()) {
            Search search = entry.getKey();
            List<Sighting> sightings = entry.getValue();
            if (search.maxListings() == Long.MAX_VALUE || sightings.isEmpty()) {
                rest.put(search, sightings);
            } else if (closed.containsKey(search.key())) {
                Meters.dropped("max_listings", sightings.size());
            } else {
                Hold hold =
                        held.computeIfAbsent(search.key(), key -> new Hold(new HeldSearch(search, spillFolder), read));
                for (Sighting sighting : sightings) {
                    hold.rows.add(sighting);
                }
            }
        }
        read = batch.next();
        return new Batch(rest, batch.unusable(), safePlace());
    }

    /** The next batch of a search that is over. Store each in turn, and read on only after a null. */
    @Nullable
    Batch release() throws IOException {
        for (Hold hold : List.copyOf(held.values())) {
            Search search = latest(hold.rows.search());
            hold.isOver = hold.isOver || isOver(hold, search);
            if (!hold.isOver) {
                continue;
            }
            boolean wasStored = resumed && search != null && hold.rows.events() < search.events();
            List<Sighting> sightings = wasStored ? List.of() : hold.rows.take(read.topic(), source::decode);
            if (!sightings.isEmpty()) {
                return new Batch(Map.of(hold.rows.search(), sightings), List.of(), safePlace());
            }
            finish(hold, search);
        }
        return null;
    }

    private boolean isOver(Hold hold, @Nullable Search search) {
        if (search == null) {
            return true;
        } else if (!search.isFinal()) {
            return false;
        } else if (search.mayGrow()) {
            if (hold.seenToEnd == null) {
                hold.seenToEnd = clock.instant();
            }
            if (clock.instant().isBefore(hold.seenToEnd.plus(GRACE))) {
                return false;
            }
        } else if (hold.rows.events() >= search.events()) {
            return true;
        }
        if (hold.until == null) {
            hold.until = source.end();
        }
        return read.hasReached(hold.until);
    }

    private void finish(Hold hold, @Nullable Search search) throws IOException {
        if (search != null && search.mayGrow()) {
            closed.values().removeIf(old -> latest(old) == null);
            closed.put(search.key(), search);
            // Its count cannot tell a part of it from the whole, so no restart may begin in its midst.
            List<Hold> all = new ArrayList<>(held.values());
            all.subList(all.indexOf(hold), all.size()).forEach(later -> later.from = hold.from);
        }
        held.remove(hold.rows.search().key());
        hold.rows.close();
    }

    /** Null once its status has expired. */
    private @Nullable Search latest(Search search) {
        Search latest = source.search(search.id());
        return latest != null && latest.key().equals(search.key()) ? latest : null;
    }

    private Place safePlace() {
        return held.isEmpty() ? read : held.values().iterator().next().from;
    }

    @Override
    public void close() throws IOException {
        for (Hold hold : held.values()) {
            hold.rows.close();
        }
    }
}
