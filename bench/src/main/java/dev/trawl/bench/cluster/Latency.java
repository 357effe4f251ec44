package dev.trawl.bench.cluster;

import dev.trawl.bench.harness.PageServer;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Timings;
import java.time.Duration;

/** A search of one page on an idle cluster, each time on a server whose robots.txt is not yet known. */
final class Latency {
    private static final Duration IDLE = Duration.ofSeconds(2);

    private Latency() {}

    static void measure(Processes processes, Results results) throws Exception {
        Services services = new Services(processes, 12);
        services.addFetchWorkers(1, "");
        try (Searches searches = new Searches(services)) {
            // Stages say that they are running before they have opened their stores.
            Thread.sleep(5000);
            Duration first = onePage(searches);
            Timings later = Timings.of(9, () -> onePage(searches));

            results.note("One page, the first that new processes see", Results.seconds(first));
            results.note("One page on an idle cluster, median of 9", Results.seconds(later.median()));
            results.within("One page on an idle cluster, slowest of 9", later.slowest(), Duration.ofSeconds(1));
        }
    }

    private static Duration onePage(Searches searches) throws Exception {
        try (PageServer server = new PageServer(Duration.ZERO)) {
            Thread.sleep(IDLE.toMillis());
            return searches.time(server.newPages(1), 1);
        }
    }
}
