package dev.trawl.bench.cluster;

import dev.trawl.bench.harness.PageServer;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import java.time.Duration;

/** With a slow server and few connections, the workers are the limit, so more of them should fetch more. */
final class Scaling {
    private static final String WORKER = "--connections 8";
    private static final int PAGES_PER_WORKER = 400;
    private static final double TARGET = 3.4;

    /** Enough lanes that each of four workers has more of them than connections. */
    private static final int CONCURRENCY = 48;

    private Scaling() {}

    static void measure(Processes processes, Results results) throws Exception {
        Services services = new Services(processes, 12);
        try (PageServer server = new PageServer(Duration.ofMillis(250));
                Searches searches = new Searches(services)) {
            services.addFetchWorkers(1, WORKER);
            double one = pagesPerSecond(searches, server, 1);
            services.addFetchWorkers(3, WORKER);
            double four = pagesPerSecond(searches, server, 4);

            results.note("1 fetch worker", Results.number(one) + " pages/s");
            results.note("4 fetch workers", Results.number(four) + " pages/s");
            results.check(
                    "4 workers against 1",
                    Results.number(four / one) + " times",
                    "at least " + TARGET,
                    four / one >= TARGET);
        }
    }

    private static double pagesPerSecond(Searches searches, PageServer server, int workers) throws Exception {
        var unusedWarmUp = searches.time(server.newPages(CONCURRENCY * workers), CONCURRENCY);
        int pages = PAGES_PER_WORKER * workers;
        return pages * 1e9 / searches.time(server.newPages(pages), CONCURRENCY).toNanos();
    }
}
