package dev.trawl.bench.stores;

import dev.trawl.bench.harness.Part;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Timings;
import dev.trawl.bench.harness.Wait;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The server in front of finished searches: the first page of a large one, and its download in a small heap. */
public final class Dashboard {
    public static final List<Part> ALL = List.of(new Part("listings", Dashboard::measure));

    private static final int ROWS = 100_000;

    /** Less than the larger download, so that holding its rows would fail. */
    private static final String HEAP = "-Xmx128m";

    private Dashboard() {}

    private static void measure(Processes processes, Results results) throws Exception {
        FinishedSearches searches = new FinishedSearches(processes);
        for (int rows : List.of(ROWS, 4 * ROWS)) {
            int port = Processes.freePort();
            List<String> command = new ArrayList<>(List.of("env", "TRAWL_JAVA_OPTS=-Djava.io.tmpdir=. " + HEAP));
            command.addAll(Processes.command(searches.add(rows).replace("export s", "serve --port " + port)));
            Processes.Started server = processes.start("serve", command);
            Wait.until("the server", () -> server.output().contains("is running on"));
            String search = "http://127.0.0.1:" + port + "/api/searches/s";
            Path file = processes.folder().resolve("answer");

            // A user comes to the listings from the search's own page.
            get(search, file);
            if (rows == ROWS) {
                results.within(
                        "First page of 100,000 listings, asked for the first time",
                        Timings.time(() -> get(search + "/rows?size=25", file)),
                        Duration.ofSeconds(1));
                results.note(
                        "Sorted by price",
                        Results.seconds(Timings.time(() -> get(search + "/rows?size=25&sort=price:desc", file))));
                results.note("Its figures", Results.seconds(Timings.time(() -> get(search + "/figures", file))));
            }
            Duration time = Timings.time(() -> get(search + "/listings?format=csv", file));
            try (Stream<String> lines = Files.lines(file)) {
                results.check(
                        "Download of " + rows + " rows, with " + HEAP,
                        Files.size(file) / 1_000_000 + " MB in " + Results.seconds(time) + ", peak memory "
                                + peak(server),
                        "every row",
                        lines.count() == rows + 1);
            }
            server.kill();
        }
    }

    private static void get(String url, Path to) throws IOException {
        try (InputStream in = URI.create(url).toURL().openStream()) {
            Files.copy(in, to, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private static String peak(Processes.Started server) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + server.process().pid() + "/status")).stream()
                .filter(line -> line.startsWith("VmHWM"))
                .map(line -> Long.parseLong(line.replaceAll("\\D", "")) * 1024 / 1_000_000 + " MB")
                .findFirst()
                .orElseThrow();
    }
}
