package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.internal.Cluster;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills every process of a cluster in the middle of a search. {@code -Dtrawl.seeds} says how many times. */
@Tag("faults")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class FaultsTest {
    private static final List<String> KILLED =
            List.of("broker", "url-producer", "fetch-worker", "parse-worker", "sink");
    private static final String FROZEN = "fetch-worker-2";

    /** Longer than a fetch worker's session of 10 s. */
    private static final Duration FREEZE = Duration.ofSeconds(14);

    private static Fleet fleet;
    private static List<Map<String, String>> undisturbed;

    @BeforeAll
    static void searchUndisturbed(@TempDir Path folder) throws IOException {
        int port = TrawlProcess.freePort();
        fleet = new Fleet(folder, Cluster.at("127.0.0.1:" + port));
        fleet.add("broker", () -> new TrawlProcess(folder, "broker --partitions 4 --port " + port));
        fleet.addStages("--partitions 4");
        fleet.awaitRunning();
        try (Maze maze = new Maze()) {
            maze.openTheExit();
            undisturbed = fleet.rowsOf(fleet.search(maze));
        }
    }

    @AfterAll
    static void stop() {
        fleet.close();
    }

    /** {@code -Dtrawl.seed} gives the first, to repeat a run's choices. */
    static LongStream seeds() {
        long first = Long.getLong("trawl.seed", new Random().nextInt(1_000_000));
        return LongStream.range(first, first + Integer.getInteger("trawl.seeds", 2));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void givesTheSameRowsWhenEachProcessIsKilledAtARandomMoment(long seed) throws Exception {
        System.out.println("Faults with -Dtrawl.seed=" + seed);
        Random random = new Random(seed);
        List<String> victims = new ArrayList<>(KILLED);
        victims.add(FROZEN);
        Collections.shuffle(victims, random);
        int[] pages = random.ints(victims.size(), 1, 440).sorted().toArray();

        try (Maze maze = new Maze()) {
            String id = fleet.search(maze);
            CompletableFuture<Void> thawed = CompletableFuture.completedFuture(null);
            for (int i = 0; i < pages.length; i++) {
                int page = pages[i];
                String victim = victims.get(i);
                fleet.awaitThat(() -> maze.pagesSeen() >= page);
                Thread.sleep(random.nextInt(150));
                if (victim.equals(FROZEN)) {
                    fleet.signal(FROZEN, "STOP");
                    thawed = CompletableFuture.runAsync(
                            () -> fleet.signal(FROZEN, "CONT"),
                            CompletableFuture.delayedExecutor(FREEZE.toMillis(), TimeUnit.MILLISECONDS));
                } else {
                    fleet.kill(victim);
                    Thread.sleep(random.nextInt(1000));
                    fleet.start(victim);
                }
            }
            maze.openTheExit();
            thawed.join();

            assertThat(fleet.rowsOf(id)).isEqualTo(undisturbed);
            fleet.awaitRunning();
            System.out.println("Seed " + seed + " had the same rows, from " + maze.requests() + " requests");
        }
    }

    @Test
    void givesTheSameRowsWhenEveryProcessIsKilledAtPage200() throws IOException {
        List<String> all = Stream.concat(KILLED.stream(), Stream.of(FROZEN)).toList();
        try (Maze maze = new Maze()) {
            String id = fleet.search(maze);
            fleet.awaitThat(() -> maze.pagesSeen() >= 200);
            all.forEach(fleet::kill);
            all.forEach(fleet::start);
            maze.openTheExit();
            fleet.awaitRunning();

            assertThat(fleet.rowsOf(id)).isEqualTo(undisturbed);
        }
    }
}
