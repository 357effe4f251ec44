package dev.trawl.schemas.internal.streams;

import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Commits when a burst of work is over, so that the next stage does not wait out the commit interval for it. */
final class Lulls {
    private static final Duration LULL = Duration.ofMillis(10);

    /** A trickle of work is all lulls, and a commit for each record would cost more than the work. */
    private static final long SPACING_MS = 50;

    private long wroteAt;
    private long committedAt;

    Lulls(ProcessorContext<?, ?> context) {
        context.schedule(LULL, PunctuationType.WALL_CLOCK_TIME, now -> {
            if (wroteAt > committedAt && now - wroteAt >= LULL.toMillis() && now - committedAt >= SPACING_MS) {
                committedAt = now;
                context.commit();
            }
        });
    }

    void wrote(long now) {
        wroteAt = now;
    }
}
