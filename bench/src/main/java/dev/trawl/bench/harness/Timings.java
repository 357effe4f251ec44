package dev.trawl.bench.harness;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;

/** The times of several runs of one action. */
public final class Timings {
    /** What is timed. */
    public interface Action {
        void run() throws Exception;
    }

    private final List<Duration> sorted = new ArrayList<>();

    private Timings() {}

    public static Duration time(Action action) throws Exception {
        long start = System.nanoTime();
        action.run();
        return Duration.ofNanos(System.nanoTime() - start);
    }

    public static Timings of(int runs, Callable<Duration> run) throws Exception {
        Timings timings = new Timings();
        for (int i = 0; i < runs; i++) {
            timings.sorted.add(run.call());
        }
        Collections.sort(timings.sorted);
        return timings;
    }

    public Duration median() {
        return sorted.get(sorted.size() / 2);
    }

    public Duration slowest() {
        return sorted.get(sorted.size() - 1);
    }
}
