package dev.trawl.bench.speed;

import static java.util.Objects.requireNonNull;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Usage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Trawl and its rivals in turn, for several rounds. A ratio is the median of the rounds' ratios. */
final class AgainstScrapy {
    static final int BOOK_PAGES = 20_000;

    private AgainstScrapy() {}

    static void books(Processes processes, Results results) throws Exception {
        Race race = new Race(processes, SpeedParts.prepare(processes), "books", Pages.bookUrls(BOOK_PAGES));
        Map<String, List<Usage>> runs = rounds(
                "Books",
                race,
                SpeedParts.ROUNDS,
                results,
                Map.of("Scrapy", () -> race.scrapy("books", 2), "no broker", race::ceiling));
        Rows.requireCount(race.out(), 20L * BOOK_PAGES);
        atLeast(3, "Books", runs, results);
    }

    static void rightmove(Processes processes, Results results) throws Exception {
        Race race = new Race(processes, SpeedParts.prepare(processes), "rightmove", Pages.homeUrls(3000));
        Map<String, List<Usage>> runs = rounds(
                "Rightmove",
                race,
                SpeedParts.ROUNDS,
                results,
                Map.of(
                        "Scrapy", () -> race.scrapy("homes", 2),
                        "Scrapy, cutting by hand", () -> race.scrapy("cut-homes", 2),
                        "no broker", race::ceiling));
        atLeast(4, "Rightmove", runs, results);
        results.note(
                "Rightmove: Trawl's speed over cutting by hand",
                Results.number(speedOver("Scrapy, cutting by hand", runs)) + " times");
    }

    static void cold(Processes processes, Results results) throws Exception {
        Race race = new Race(processes, SpeedParts.prepare(processes), "rightmove", Pages.homeUrls(30));
        double ratio = 1
                / speedOver(
                        "Scrapy",
                        rounds("30 pages", race, 5, results, Map.of("Scrapy", () -> race.scrapy("homes", 1))));
        results.check(
                "30 pages: Trawl's time over one Scrapy's",
                Results.number(ratio) + " times",
                "at most 1.5",
                ratio <= 1.5);
    }

    private static Map<String, List<Usage>> rounds(
            String work, Race race, int rounds, Results results, Map<String, Callable<Usage>> rivals) throws Exception {
        Map<String, Callable<Usage>> all = new LinkedHashMap<>();
        all.put("Trawl", race::trawl);
        all.putAll(new TreeMap<>(rivals));
        Map<String, List<Usage>> runs = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, Callable<Usage>> each : all.entrySet()) {
                Usage usage = each.getValue().call();
                System.err.println("  " + each.getKey() + ": " + usage.perPage(race.pages()));
                runs.computeIfAbsent(each.getKey(), name -> new ArrayList<>()).add(usage);
            }
        }
        runs.forEach((name, usages) ->
                results.note(work + ": " + name, Usage.typical(usages).perPage(race.pages())));
        SpeedParts.checkMemory(work, Usage.typical(requireNonNull(runs.get("Trawl"))), results);
        return runs;
    }

    private static void atLeast(int times, String work, Map<String, List<Usage>> runs, Results results) {
        double ratio = speedOver("Scrapy", runs);
        results.check(
                work + ": Trawl's speed over Scrapy's",
                Results.number(ratio) + " times",
                "at least " + times,
                ratio >= times);
        results.note(work + ": share of the ceiling", Math.round(100 * speedOver("no broker", runs)) + "%");
    }

    private static double speedOver(String rival, Map<String, List<Usage>> runs) {
        List<Usage> ours = requireNonNull(runs.get("Trawl"));
        List<Usage> theirs = requireNonNull(runs.get(rival));
        return Usage.median(IntStream.range(0, ours.size())
                .mapToDouble(i -> theirs.get(i).seconds() / ours.get(i).seconds())
                .toArray());
    }
}
