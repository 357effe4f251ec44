package dev.trawl.sink.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class LimitsTest implements Limits.Source {
    private static final Codec<Listing> LISTINGS = Codec.of(Listing.class);
    private static final int PARTITIONS = 3;

    private final List<List<Listing>> topic = new ArrayList<>();
    private final Map<String, Search> statuses = new HashMap<>();
    private final Map<Integer, Long> offsets = new HashMap<>();
    private final List<Sighting> stored = new ArrayList<>();
    private Instant now;
    private Place committed;
    private Limits limits;

    @Property(seed = "6", tries = 300)
    void storesTheFirstByRankWhateverTheOrderOfPartitionsAndWheneverItIsKilled(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        begin();
        List<List<Runnable>> searches = new ArrayList<>();
        Set<String> expected = new HashSet<>();
        for (int i = 0; i < 5; i++) {
            searches.add(script("s" + i, random, expected));
        }
        while (!searches.isEmpty()) {
            // Two at a time, so that each overlaps the next.
            searches.get(random.nextInt(Math.min(2, searches.size()))).remove(0).run();
            searches.removeIf(List::isEmpty);
            if (random.nextInt(3) == 0) {
                read(random.nextInt(PARTITIONS), random.nextInt(8));
                release(random.nextInt(8) != 0);
            }
            if (random.nextInt(25) == 0) {
                restart();
            }
            if (random.nextInt(20) == 0) {
                now = now.plus(Limits.GRACE);
            }
        }
        for (int i = 0; i < 3; i++) {
            readAll();
            now = now.plus(Limits.GRACE);
        }

        assertThat(new HashSet<>(storedIds())).isEqualTo(expected);
        assertThat(committed.hasReached(end())).isTrue();
    }

    /** A search's steps. One that is cut short counts only some of its events. */
    private List<Runnable> script(String id, Random random, Set<String> expected) {
        long limit = random.nextInt(5) == 0 ? Long.MAX_VALUE : 1 + random.nextInt(12);
        List<Listing> listings = new ArrayList<>(IntStream.range(0, 1 + random.nextInt(30))
                .mapToObj(rank -> listing(id, id + "-" + random.nextInt(20), "", rank))
                .toList());
        listings.stream().map(Listing::getId).distinct().limit(limit).forEach(expected::add);
        Collections.shuffle(listings, random);
        boolean cutShort = random.nextInt(3) == 0;
        int counted = cutShort ? random.nextInt(listings.size()) : listings.size();
        List<Runnable> steps = new ArrayList<>();
        steps.add(() -> status(id, limit, false, 0, false));
        listings.forEach(listing -> steps.add(() -> publish(listing)));
        steps.add(() -> status(id, limit, true, counted, cutShort));
        return steps;
    }

    @Test
    void waitsForThePagesThatWereInFlightAtACancelAndDropsAnyLaterOnes() throws IOException {
        begin();
        status("s", 2, true, 1, true);
        publish(listing("s", "third", "", 3));
        readAll();
        publish(listing("s", "first", "", 1));
        publish(listing("s", "second", "", 2));
        readAll();
        assertThat(stored).isEmpty();

        now = now.plus(Limits.GRACE);
        readAll();
        publish(listing("s", "late", "", 0));
        readAll();
        now = now.plus(Limits.GRACE);
        readAll();

        assertThat(storedIds()).containsExactly("first", "second");
    }

    @Test
    void neverRestartsInTheMidstOfACancelledSearch() throws IOException {
        begin();
        status("cancelled", 1, true, 1, true);
        status("running", 1, false, 0, false);
        for (Listing listing : List.of(
                listing("cancelled", "first", "", 1),
                listing("running", "other", "", 1),
                listing("cancelled", "second", "", 2))) {
            publish(listing);
            readAll();
        }
        for (int run = 0; run < 2; run++) {
            readAll();
            now = now.plus(Limits.GRACE);
            readAll();
            restart();
        }

        assertThat(storedIds()).containsOnly("first");
    }

    @Test
    void storesWhatIsLeftOfASearchWhoseEventsHaveExpired() throws IOException {
        begin();
        status("s", 2, true, 50, false);
        publish(listing("s", "last", "", 50));
        readAll();

        assertThat(storedIds()).containsExactly("last");
    }

    @Test
    void givesALargeSearchInSeveralBatchesAndKeepsEachRecordsPlace() throws IOException {
        begin();
        status("s", 900, true, 1000, false);
        for (int rank = 999; rank >= 0; rank--) {
            publish(listing("s", "n" + rank, "x".repeat(10_000), rank));
        }
        for (int partition = 0; partition < PARTITIONS; partition++) {
            read(partition, 1000);
        }

        assertThat(release(true)).isEqualTo(3);
        assertThat(stored)
                .hasSize(900)
                .isSortedAccordingTo(Comparator.comparing(
                        sighting -> sighting.listing().getRank().get(0)));
        assertThat(stored)
                .allSatisfy(sighting -> assertThat(topic.get(sighting.source().partition())
                                .get((int) sighting.source().offset()))
                        .isEqualTo(sighting.listing()));
        limits.close();
    }

    private void begin() throws IOException {
        topic.clear();
        IntStream.range(0, PARTITIONS).forEach(partition -> topic.add(new ArrayList<>()));
        statuses.clear();
        stored.clear();
        now = Samples.NOW;
        committed = place(Map.of());
        restart();
    }

    private void restart() throws IOException {
        if (limits != null) {
            limits.close();
        }
        offsets.clear();
        offsets.putAll(committed.offsets());
        boolean resumed = offsets.values().stream().anyMatch(offset -> offset > 0);
        limits = new Limits(committed, resumed, this, Path.of(System.getProperty("java.io.tmpdir")), () -> now);
    }

    private void read(int partition, int most) throws IOException {
        Map<Search, List<Sighting>> listings = new LinkedHashMap<>();
        long from = offsets.getOrDefault(partition, 0L);
        long to = Math.min(from + most, topic.get(partition).size());
        for (long offset = from; offset < to; offset++) {
            Listing listing = topic.get(partition).get((int) offset);
            listings.computeIfAbsent(statuses.get(listing.getSearchId()), search -> new ArrayList<>())
                    .add(new Sighting(
                            listing,
                            new ConsumerRecord<>(
                                    "listings", partition, offset, listing.getId(), LISTINGS.encode(listing))));
        }
        offsets.put(partition, to);
        store(limits.hold(new Batch(listings, List.of(), place(offsets))));
    }

    /** Gives the number of batches. Unless it survives, the sink is killed as it is about to store the first. */
    private int release(boolean survives) throws IOException {
        int batches = 0;
        for (Batch batch = limits.release(); batch != null; batch = limits.release(), batches++) {
            if (!survives) {
                restart();
                break;
            }
            store(batch);
        }
        return batches;
    }

    private void readAll() throws IOException {
        for (int partition = 0; partition < PARTITIONS; partition++) {
            read(partition, 1000);
            release(true);
        }
    }

    private void store(Batch batch) {
        batch.listings().values().forEach(stored::addAll);
        committed = batch.next();
    }

    private List<String> storedIds() {
        return stored.stream().map(sighting -> sighting.listing().getId()).toList();
    }

    private void status(String id, long limit, boolean isFinal, long events, boolean mayGrow) {
        statuses.put(
                id, new Search(id, "shop", Samples.NOW, Samples.ID_AND_TITLE, limit, isFinal, events, mayGrow, null));
    }

    private void publish(Listing listing) {
        topic.get(Math.floorMod(listing.getId().hashCode(), PARTITIONS)).add(listing);
    }

    private static Listing listing(String search, String id, String title, int rank) {
        Listing listing = Samples.listing(id, title, rank);
        listing.setSearchId(search);
        return listing;
    }

    private static Place place(Map<Integer, Long> offsets) {
        return new Place("cluster", "listings", "t", offsets);
    }

    @Override
    public Search search(String id) {
        return statuses.get(id);
    }

    @Override
    public Place end() {
        Map<Integer, Long> ends = new HashMap<>();
        IntStream.range(0, PARTITIONS)
                .forEach(partition ->
                        ends.put(partition, (long) topic.get(partition).size()));
        return place(ends);
    }

    @Override
    public Listing decode(byte[] value) {
        return LISTINGS.decode(value);
    }
}
