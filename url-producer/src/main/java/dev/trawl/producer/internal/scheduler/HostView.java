package dev.trawl.producer.internal.scheduler;

import dev.trawl.schemas.internal.producer.HostState;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A host as an operator sees it.
 *
 * @param allowedRate requests a second, or null for no limit
 */
public record HostView(@Nullable Double allowedRate, long waiting, int inFlight, Instant pausedUntil) {
    public static HostView of(HostState state) {
        long gap = Pace.of(state).gapMicros();
        return new HostView(
                gap == 0 ? null : Double.valueOf(1e6 / gap),
                HostScheduler.waiting(state),
                state.getQueues().stream().mapToInt(Lanes::inFlight).sum(),
                Instant.ofEpochMilli(state.getPausedUntilMs()));
    }
}
