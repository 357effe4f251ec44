package dev.trawl.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What whole processes cost, from their start to their end, as GNU time reports it.
 *
 * @param megabytes the peak resident memory
 */
public record Usage(double seconds, double cpuSeconds, double megabytes) {
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    public static Usage of(Processes processes, List<String> command) throws IOException, InterruptedException {
        return together(processes, List.of(command));
    }

    /** Runs the commands side by side. The time is until the last ends; CPU and memory are summed. */
    public static Usage together(Processes processes, List<List<String>> commands)
            throws IOException, InterruptedException {
        Map<Path, Processes.Started> running = new LinkedHashMap<>();
        long start = System.nanoTime();
        for (List<String> command : commands) {
            Path report = Files.createTempFile(processes.folder(), "time", ".txt");
            List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "-o", report.toString(), "-f", "%U %S %M"));
            timed.addAll(command);
            running.put(report, processes.start("timed", timed));
        }
        for (Processes.Started each : running.values()) {
            each.finish(PATIENCE);
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        double cpu = 0;
        double megabytes = 0;
        for (Path report : running.keySet()) {
            String[] figures = Files.readString(report).strip().split(" ", -1);
            cpu += Double.parseDouble(figures[0]) + Double.parseDouble(figures[1]);
            megabytes += Double.parseDouble(figures[2]) * 1024 / 1e6;
        }
        return new Usage(seconds, cpu, megabytes);
    }

    /** The median time and CPU, and the highest peak. */
    public static Usage typical(List<Usage> runs) {
        return new Usage(
                median(runs.stream().mapToDouble(Usage::seconds).toArray()),
                median(runs.stream().mapToDouble(Usage::cpuSeconds).toArray()),
                runs.stream().mapToDouble(Usage::megabytes).max().orElseThrow());
    }

    public static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    public String perPage(int pages) {
        return String.format(
                Locale.ROOT,
                "%.2f s, %.0f pages/s, %.2f ms CPU a page, %.0f MB",
                seconds,
                pages / seconds,
                1000 * cpuSeconds / pages,
                megabytes);
    }
}
