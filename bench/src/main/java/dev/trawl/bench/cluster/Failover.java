package dev.trawl.bench.cluster;

import dev.trawl.bench.harness.PageServer;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Processes.Started;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Wait;
import dev.trawl.client.Search;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One of two fetch workers is killed while every lane has a request open. Its pages are those asked for twice. */
final class Failover {
    private static final int LANES = 12;
    private static final int PAGES = 48;

    private Failover() {}

    static void measure(Processes processes, Results results) throws Exception {
        Services services = new Services(processes, LANES);
        Started victim = services.addFetchWorkers(2, "").get(0);
        try (PageServer server = new PageServer(Duration.ofSeconds(1));
                Searches searches = new Searches(services)) {
            Search search = searches.start(server.newPages(PAGES), LANES);
            Wait.until("a request on every lane", () -> server.inFlight() == LANES);
            long killedAt = System.nanoTime();
            victim.kill();
            Searches.expect(PAGES, search, Stream::count);
            Duration complete = Duration.ofNanos(System.nanoTime() - killedAt);

            Set<String> seen = new HashSet<>();
            List<PageServer.Hit> repeats =
                    server.hits().stream().filter(hit -> !seen.add(hit.path())).toList();
            long lastRepeat = repeats.stream()
                    .mapToLong(hit -> hit.at() - killedAt)
                    .max()
                    .orElseThrow(() -> new IllegalStateException("the killed worker had no page in flight"));
            results.within(
                    "SIGKILL to another worker asking for its pages",
                    Duration.ofNanos(lastRepeat),
                    Duration.ofSeconds(20));
            results.note("SIGKILL to the search being complete", Results.seconds(complete));
            results.note("Pages fetched twice", repeats.size() + " of " + PAGES);
        }
    }
}
