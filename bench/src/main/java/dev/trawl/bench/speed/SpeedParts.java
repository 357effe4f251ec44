package dev.trawl.bench.speed;

import dev.trawl.bench.harness.Part;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Timings;
import dev.trawl.bench.harness.Usage;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The parts of the speed benchmark. */
public final class SpeedParts {
    public static final List<Part> ALL = List.of(
            new Part("books", AgainstScrapy::books),
            new Part("rightmove", AgainstScrapy::rightmove),
            new Part("cold", AgainstScrapy::cold),
            new Part("next", SpeedParts::nextLinks),
            new Part("start", SpeedParts::start),
            new Part("scale", SpeedParts::scale),
            new Part("hosts", ManyHosts::measure),
            new Part("track", Tracking::measure));

    static final int ROUNDS = Integer.parseInt(System.getenv().getOrDefault("ROUNDS", "3"));

    private static final int MAX_MEGABYTES = 800;

    private SpeedParts() {}

    static Nginx prepare(Processes processes) throws Exception {
        System.err.println(Pages.areReal() ? "  On the saved pages in " + Pages.SAVED + "." : "  On made-up pages.");
        warmUp(processes);
        return Nginx.start(processes);
    }

    /** Makes the class-data archive, as the first search of an installation does. */
    static void warmUp(Processes processes) throws IOException, InterruptedException {
        processes.trawl("search --demo -o warm.csv").finish();
    }

    static void checkMemory(String work, Usage usage, Results results) {
        results.check(
                work + ": peak memory",
                Math.round(usage.megabytes()) + " MB",
                "under " + MAX_MEGABYTES + " MB",
                usage.megabytes() < MAX_MEGABYTES);
    }

    private static void nextLinks(Processes processes, Results results) throws Exception {
        warmUp(processes);
        Nginx nginx = new Nginx(processes, List.of("127.0.0.1"), true);
        List<Usage> runs = new ArrayList<>();
        double[] millis = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            runs.add(Usage.of(
                    processes, Processes.command("search --site books --rate 0 -o out.csv --base-url " + nginx.url())));
            Rows.requireCount(processes.folder().resolve("out.csv"), 1000);
            List<Nginx.Hit> hits = nginx.takeHits().stream()
                    .filter(hit -> hit.path().endsWith(".html"))
                    .toList();
            millis[round] = 1000 * (hits.get(hits.size() - 1).at() - hits.get(0).at()) / (hits.size() - 1);
        }
        double median = Usage.median(millis);
        results.check(
                "50 next links: a page after the first", Math.round(median) + " ms", "at most 80 ms", median <= 80);
        checkMemory("50 next links", Usage.typical(runs), results);
    }

    private static void start(Processes processes, Results results) throws Exception {
        warmUp(processes);
        for (String words : List.of("urls --region devon --pages 30", "--help")) {
            Timings timings = Timings.of(
                    9, () -> Timings.time(() -> processes.trawl(words).finish()));
            results.within("trawl " + words, timings.median(), Duration.ofMillis(500));
        }
    }

    private static void scale(Processes processes, Results results) throws Exception {
        Nginx nginx = prepare(processes);
        int pages = 10 * AgainstScrapy.BOOK_PAGES;
        Usage small = new Race(processes, nginx, "books", Pages.bookUrls(pages / 10)).trawl();
        Race race = new Race(processes, nginx, "books", Pages.bookUrls(pages));
        Usage large = race.trawl();
        Rows.requireCount(race.out(), 20L * pages);
        results.note("20,000 book pages", small.perPage(pages / 10));
        results.note("200,000 book pages", large.perPage(pages));
        double time = large.seconds() / small.seconds();
        double memory = large.megabytes() / small.megabytes();
        results.check("Ten times the pages: time", Results.number(time) + " times", "at most 11", time <= 11);
        results.check("Ten times the pages: memory", Results.number(memory) + " times", "at most 1.3", memory <= 1.3);
        checkMemory("Ten times the pages", large, results);
    }
}
