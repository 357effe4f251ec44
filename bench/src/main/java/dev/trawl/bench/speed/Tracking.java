package dev.trawl.bench.speed;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Usage;
import java.io.IOException;
import java.util.List;

/** A million listings: a baseline, and then a run that compares them all. */
final class Tracking {
    private static final int PAGES = 50_000;

    private Tracking() {}

    static void measure(Processes processes, Results results) throws Exception {
        Race race = new Race(processes, SpeedParts.prepare(processes), "books", Pages.bookUrls(PAGES));
        for (String run : List.of("baseline", "second run")) {
            Usage usage = race.trawl("--track million");
            Rows.requireCount(race.out(), 20L * PAGES);
            results.note("A million tracked, " + run, usage.perPage(PAGES));
            SpeedParts.checkMemory("A million tracked, " + run, usage, results);
        }
        String status = processes.trawl("status --json").finish();
        if (!status.contains("\"changes\":{}")) {
            throw new IOException("the second run should have found no change: " + status);
        }
    }
}
