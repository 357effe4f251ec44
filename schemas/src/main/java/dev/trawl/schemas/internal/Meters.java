package dev.trawl.schemas.internal;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The process's metrics, in Micrometer's global registry. Until one is added to that, they cost next to nothing. A label's
 * values come from a fixed set: never a host, a site or a search.
 */
public final class Meters {
    private static final Set<String> DROP_REASONS =
            Set.of("repeated_link", "off_site", "pages", "max_pages", "max_depth", "max_listings", "timeout");

    private Meters() {}

    /** Labels come in pairs of name and value. */
    public static void count(String name, long amount, String... labels) {
        if (isOn()) {
            Metrics.counter("trawl." + name, labels).increment((double) amount);
        }
    }

    public static String label(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    /** A definition can name reasons of its own, which all count as "definition". */
    public static void dropped(String reason, long amount) {
        count("dropped", amount, "reason", DROP_REASONS.contains(reason) ? reason : "definition");
    }

    public static void time(String name, Duration took) {
        if (isOn()) {
            Timer.builder("trawl." + name)
                    .serviceLevelObjectives(IntStream.of(10, 50, 100, 250, 500, 1000, 2500, 10_000, 30_000)
                            .mapToObj(Duration::ofMillis)
                            .toArray(Duration[]::new))
                    .register(Metrics.globalRegistry)
                    .record(took);
        }
    }

    public static void gauge(String name, Supplier<Number> value) {
        if (isOn()) {
            Gauge.builder("trawl." + name, value).register(Metrics.globalRegistry);
        }
    }

    private static boolean isOn() {
        return !Metrics.globalRegistry.getRegistries().isEmpty();
    }
}
