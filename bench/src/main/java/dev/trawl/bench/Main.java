package dev.trawl.bench;

import dev.trawl.bench.cluster.ClusterParts;
import dev.trawl.bench.harness.Part;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.speed.SpeedParts;
import dev.trawl.bench.stores.Dashboard;
import dev.trawl.bench.stores.StoreParts;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Runs a benchmark's parts. Exits with 1 if a target is missed or a part fails, and 2 for an unknown name. */
public final class Main {
    private static final Map<String, List<Part>> BENCHMARKS = new TreeMap<>(Map.of(
            "cluster", ClusterParts.ALL, "speed", SpeedParts.ALL, "serve", Dashboard.ALL, "stores", StoreParts.ALL));

    private Main() {}

    public static void main(String[] args) {
        List<Part> parts = chosen(List.of(args));
        if (parts.isEmpty()) {
            System.err.println("Usage: bench/run [--no-build] NAME [PART...]. The names, and their parts:");
            BENCHMARKS.forEach((name, all) -> System.err.println("  " + name + ": " + String.join(" ", names(all))));
            System.exit(2);
        }
        Results results = new Results();
        parts.forEach(part -> run(part, results));
        System.out.print(results);
        System.exit(results.allMet() ? 0 : 1);
    }

    private static List<Part> chosen(List<String> args) {
        List<Part> all = args.isEmpty() ? List.of() : BENCHMARKS.getOrDefault(args.get(0), List.of());
        if (args.size() < 2) {
            return all;
        }
        List<String> wanted = args.subList(1, args.size());
        return names(all).containsAll(wanted)
                ? all.stream().filter(part -> wanted.contains(part.name())).toList()
                : List.of();
    }

    private static List<String> names(List<Part> parts) {
        return parts.stream().map(Part::name).toList();
    }

    private static void run(Part part, Results results) {
        System.err.println("Running " + part.name() + ".");
        try (Processes processes = new Processes()) {
            try {
                part.body().measure(processes, results);
            } catch (Exception e) {
                processes.keepFolder();
                System.err.println(part.name() + " failed: " + e + ". Its logs are in " + processes.folder() + ".");
                results.check(part.name(), "failed", "runs", false);
            }
        }
    }
}
