package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.client.TrawlException;
import dev.trawl.client.internal.Connection;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** The processes of a cluster, which a test can kill, freeze and start again. */
final class Fleet implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Path folder;
    private final Cluster cluster;
    private final Map<String, Supplier<TrawlProcess>> commands = new HashMap<>();
    private final Map<String, TrawlProcess> processes = new ConcurrentHashMap<>();

    Fleet(Path folder, Cluster cluster) {
        this.folder = folder;
        this.cluster = cluster;
    }

    void add(String name, Supplier<TrawlProcess> command) {
        commands.put(name, command);
        start(name);
    }

    /** Two fetch workers, and one of each other stage. The sink writes a file for each search. */
    void addStages(String options) {
        Map.of(
                        "url-producer", "url-producer --data-dir ledger",
                        "fetch-worker", "fetch-worker --allow-network 127.0.0.1/32",
                        "fetch-worker-2", "fetch-worker --allow-network 127.0.0.1/32",
                        "parse-worker", "parse-worker",
                        "sink", "sink -o {id}.csv")
                .forEach((name, words) ->
                        add(name, () -> new TrawlProcess(folder, words + " " + options + " --bootstrap " + cluster)));
    }

    void start(String name) {
        processes.put(name, commands.get(name).get());
    }

    void kill(String name) {
        processes.remove(name).close();
    }

    void signal(String name, String signal) {
        String command = "kill -" + signal + " " + processes.get(name).process.pid();
        try {
            assertThat(new ProcessBuilder("sh", "-c", command)
                            .start()
                            .onExit()
                            .join()
                            .exitValue())
                    .isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitRunning() {
        awaitThat(() -> processes.values().stream().allMatch(each -> each.err().contains("is running on")));
    }

    /** Fails at once if a process ends that the test did not kill. */
    void awaitThat(Callable<Boolean> condition) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(20))
                .failFast(() -> processes.forEach((name, each) -> assertThat(each.process.isAlive())
                        .withFailMessage(() -> name + " ended by itself:\n" + each.err())
                        .isTrue()))
                .until(condition);
    }

    /** Starts a search of the maze, and gives its id. */
    String search(Maze maze) throws IOException {
        Command.Result result = Command.run("search --detach --bootstrap " + cluster, maze.options(folder));
        assertThat(result.code()).as(result.err()).isZero();
        return result.out().strip();
    }

    /** The rows of a search, once it is complete and the events, an export and the sink's file all agree on them. */
    List<Map<String, String>> rowsOf(String id) throws IOException {
        try (Connection connection = Connection.toReady(cluster)) {
            await().atMost(PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .ignoreException(TrawlException.class)
                    .until(() -> connection
                            .status(id)
                            .filter(status -> status.getState() != SearchState.RUNNING)
                            .isPresent());
            SearchStatus status = connection.status(id).orElseThrow();
            assertThat(status.getState()).as(status.toString()).isEqualTo(SearchState.COMPLETE);
            assertThat(status.getPagesDone()).isEqualTo(Maze.PAGES);
        }
        List<Map<String, String>> exported =
                Command.run("export " + id + " --bootstrap " + cluster).rows();
        assertThat(exported).hasSize(Maze.ROWS);
        assertThat(events(id)).isEqualTo(Maze.EVENTS);

        Path file = folder.resolve(id + ".csv");
        awaitThat(() -> Files.exists(file) && Files.readAllLines(file).size() > Maze.ROWS);
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() ->
                        assertThat(sorted(Csv.rows(Files.readString(file)))).isEqualTo(sorted(exported)));
        return sorted(exported);
    }

    /** Without the time of fetching, which no two runs share. */
    private static List<Map<String, String>> sorted(List<Map<String, String>> rows) {
        return rows.stream()
                .map(row -> Map.of("id", row.get("id"), "title", row.get("title"), "price", row.get("price")))
                .sorted(Comparator.comparing(row -> row.get("id")))
                .toList();
    }

    private long events(String id) {
        AtomicLong count = new AtomicLong();
        TopicReader.readAll(cluster, Topic.LISTINGS, record -> {
            if (id.equals(new String(
                    record.headers().lastHeader(Topic.SEARCH_ID_HEADER).value(), UTF_8))) {
                count.incrementAndGet();
            }
        });
        return count.get();
    }

    @Override
    public void close() {
        processes.values().forEach(TrawlProcess::close);
    }
}
