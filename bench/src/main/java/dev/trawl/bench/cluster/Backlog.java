package dev.trawl.bench.cluster;

import dev.trawl.bench.harness.PageServer;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Timings;
import dev.trawl.bench.harness.Wait;
import dev.trawl.client.Search;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** How soon a search's status comes while a million pages wait for a slow host. */
final class Backlog {
    private static final int WAITING = 1_000_000;

    /** The most start URLs that a request holds. */
    private static final int PER_REQUEST = 250_000;

    private static final int RUNS = 5;
    private static final Duration AT_ONCE = Duration.ofSeconds(1);

    private Backlog() {}

    static void measure(Processes processes, Results results) throws Exception {
        Services services = new Services(processes, 12);
        services.addFetchWorkers(1, "");
        try (PageServer slow = new PageServer("127.0.0.2", Duration.ofSeconds(1), "");
                PageServer other = new PageServer(Duration.ZERO);
                Searches searches = new Searches(services)) {
            // These keep the backlog above a million while pages are being fetched.
            Search small = searches.start(slow.newPages(1000), 1);
            Wait.until(
                    "the first page",
                    () -> small.status()
                            .filter(status -> status.getPagesDone() > 0)
                            .isPresent());
            Duration before = command(services, small).median();

            List<Search> large = new ArrayList<>();
            Duration intake = Timings.time(() -> {
                for (int i = 0; i < WAITING / PER_REQUEST; i++) {
                    large.add(searches.start(slow.newPages(PER_REQUEST), 1));
                }
                Wait.until("a million pages to be waiting", () -> services.backlog() >= WAITING);
            });
            Search last = large.get(large.size() - 1);
            Timings library = Timings.of(
                    RUNS,
                    () -> Timings.time(() -> {
                        if (last.status().orElseThrow().getPagesTotal() != PER_REQUEST) {
                            throw new IllegalStateException("the status does not count every page");
                        }
                    }));

            results.note("Taking in a million URLs", Results.seconds(intake));
            results.within("Status from the library, a million waiting, slowest of 5", library.slowest(), AT_ONCE);
            results.note("`trawl status`, a thousand waiting, median of 5", Results.seconds(before));
            results.within(
                    "`trawl status`, a million waiting, median of 5",
                    command(services, last).median(),
                    before.plus(AT_ONCE.dividedBy(2)));
            results.note(
                    "One page of another host, a million waiting",
                    Results.seconds(searches.time(other.newPages(1), 1)));
        }
    }

    private static Timings command(Services services, Search search) throws Exception {
        return Timings.of(
                RUNS,
                () -> Timings.time(() -> {
                    String output =
                            services.trawl("status --json " + search.id()).finish();
                    if (!output.contains("RUNNING")) {
                        throw new IllegalStateException("the search is not running: " + output);
                    }
                }));
    }
}
