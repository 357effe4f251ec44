package dev.trawl.bench.harness;

import java.time.Duration;
import java.util.Locale;

/** Figures, each beside its target if it has one. */
public final class Results {
    private final Table table = new Table("Measure", "Result", "Target", "Met");
    private boolean allMet = true;

    public static String number(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }

    public static String seconds(Duration time) {
        return number(time.toNanos() / 1e9) + " s";
    }

    public void note(String measure, String result) {
        table.add(measure, result, "", "");
    }

    public void check(String measure, String result, String target, boolean met) {
        table.add(measure, result, target, met ? "yes" : "NO");
        allMet &= met;
    }

    public void within(String measure, Duration time, Duration limit) {
        check(measure, seconds(time), "at most " + seconds(limit), time.compareTo(limit) <= 0);
    }

    public boolean allMet() {
        return allMet;
    }

    @Override
    public String toString() {
        return table.toString();
    }
}
