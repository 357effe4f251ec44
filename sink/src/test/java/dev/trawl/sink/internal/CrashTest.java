package dev.trawl.sink.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CrashTest {
    private static final List<String> ENDINGS =
            List.of("csv", "tsv", "json", "jsonl", "xml", "avro", "csv.gz", "json.gz", "jsonl.gz", "xml.gz");

    private record Event(Search search, String id) {}

    /** Nothing catches it to tidy up, as nothing could after SIGKILL. */
    private static final class Killed extends Error {
        private static final long serialVersionUID = 1L;
    }

    /** Fails at one of its steps, with any part of a write done. Recovery's own steps count too. */
    private static final class FailingDisk extends Disk {
        private final Random random;
        private final boolean fills;
        private int steps;

        FailingDisk(Random random) {
            this.random = random;
            fills = random.nextInt(3) == 0;
            steps = random.nextInt(40);
        }

        @Override
        void replaceEnd(FileChannel file, long at, byte[] bytes) throws IOException {
            step();
            if (steps == 0) {
                super.replaceEnd(file, at, Arrays.copyOf(bytes, random.nextInt(bytes.length + 1)));
            }
            step();
            super.replaceEnd(file, at, bytes);
        }

        @Override
        void rename(Path from, Path to) throws IOException {
            step();
            super.rename(from, to);
            step();
        }

        @Override
        void force(FileChannel file) {}

        private void step() throws IOException {
            if (steps-- != 0) {
                return;
            }
            if (fills) {
                throw new IOException("No space left on device");
            }
            throw new Killed();
        }
    }

    @Property(seed = "4", tries = 100)
    void neitherLosesNorDoublesARowWhereverItIsKilledOrTheDiskFills(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        String ending = ENDINGS.get(random.nextInt(ENDINGS.size()));
        List<Search> searches = IntStream.range(0, 4)
                .mapToObj(i -> SinkSamples.search("s" + i, "site" + i % 2, Samples.ID_AND_TITLE))
                .toList();
        List<Event> topic = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            Search search = searches.get(random.nextInt(searches.size()));
            topic.add(new Event(search, search.id() + "-" + random.nextInt(15)));
        }
        Path folder = Files.createTempDirectory("trawl-crash");
        try {
            int failures = 0;
            while (!run(folder, ending, topic, random)) {
                assertThat(++failures).isLessThan(2000);
            }
            assertThat(failures).isPositive();
            assertHolds(folder, ending, topic);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    /** Goes on from the checkpoint. Returns whether it reached the end of the topic. */
    private static boolean run(Path folder, String ending, List<Event> topic, Random random) {
        try (FileStore store =
                FileStore.open(folder + "/{site}." + ending, null, Samples.DEFAULTS, new FailingDisk(random))) {
            Place place = store.resumeIn(SinkSamples.place(0));
            int offset = place == null ? 0 : place.offsets().getOrDefault(0, 0L).intValue();
            assertHolds(folder, ending, topic.subList(0, offset));
            while (offset < topic.size()) {
                int end = Math.min(topic.size(), offset + 1 + random.nextInt(10));
                Map<Search, List<Sighting>> listings = new LinkedHashMap<>();
                for (Event event : topic.subList(offset, end)) {
                    listings.computeIfAbsent(event.search(), unused -> new ArrayList<>())
                            .add(SinkSamples.sighting(event.id()));
                }
                store.write(new Batch(listings, List.of(), SinkSamples.place(end)), refused -> {});
                offset = end;
                if (random.nextBoolean()) {
                    store.caughtUp(id -> null);
                }
            }
            return true;
        } catch (OutputException e) {
            assertThat(e).hasMessageContaining("the disk is full");
            return false;
        } catch (Killed e) {
            return false;
        }
    }

    private static void assertHolds(Path folder, String ending, List<Event> read) {
        for (String site : List.of("site0", "site1")) {
            Set<String> expected = read.stream()
                    .filter(event -> event.search().site().equals(site))
                    .map(Event::id)
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            Path file = folder.resolve(site + "." + ending);
            assertThat(file.toFile().length() == 0 ? List.<String>of() : SinkSamples.ids(file))
                    .containsExactlyInAnyOrderElementsOf(expected);
            assertThat(folder.resolve(site + ".2." + ending)).doesNotExist();
        }
    }
}
