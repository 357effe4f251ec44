package dev.trawl.bench.cluster;

import dev.trawl.bench.harness.PageServer;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Timings;
import dev.trawl.bench.harness.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** On one partition, 50 pages of host B come behind 1,000 of host A, which asks for 10 s between requests. */
final class SlowHost {
    private static final int A_PAGES = 1000;
    private static final int B_PAGES = 50;
    private static final int CONCURRENCY = 2;
    private static final Duration ALLOWANCE = Duration.ofSeconds(1);

    private SlowHost() {}

    static void measure(Processes processes, Results results) throws Exception {
        Services services = new Services(processes, 1);
        services.addFetchWorkers(1, "");
        try (PageServer a = new PageServer("127.0.0.2", Duration.ZERO, "User-agent: *\nCrawl-delay: 10");
                PageServer b = new PageServer(Duration.ofMillis(100));
                Searches searches = new Searches(services)) {
            var unusedWarmUp = searches.time(b.newPages(B_PAGES), CONCURRENCY);
            Duration alone = searches.time(b.newPages(B_PAGES), CONCURRENCY);

            searches.start(a.newPages(A_PAGES), CONCURRENCY);
            Duration behind = searches.time(b.newPages(B_PAGES), CONCURRENCY);

            List<String> both = new ArrayList<>(a.newPages(A_PAGES));
            both.addAll(b.newPages(B_PAGES));
            Duration together = Timings.time(() -> Searches.expect(
                    B_PAGES,
                    searches.start(both, CONCURRENCY),
                    listings -> listings.filter(
                                    listing -> String.valueOf(listing.getUrl()).startsWith(b.url()))
                            .limit(B_PAGES)
                            .count()));

            Wait.until("a second request to A", () -> a.hits().size() >= 2);
            Duration gap =
                    Duration.ofNanos(a.hits().get(1).at() - a.hits().get(0).at());
            results.note("50 pages of B alone", Results.seconds(alone));
            results.within("B behind a search of 1,000 pages of A", behind, alone.plus(ALLOWANCE));
            results.within("B behind 1,000 pages of A in the same search", together, alone.plus(ALLOWANCE));
            results.note("Between A's first two requests", Results.seconds(gap));
        }
    }
}
