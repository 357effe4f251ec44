package dev.trawl.producer.internal.scheduler;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.internal.producer.HostQueue;
import dev.trawl.schemas.internal.producer.HostState;
import dev.trawl.sites.internal.request.SearchSpec;

/**
 * How fast a host may be asked now: the strictest of its searches' limits, its crawl delay and its penalty.
 *
 * @param gapMicros the time between two requests to the host
 * @param window how many pages may be out, from being sent until their outcome is back
 */
record Pace(int lanes, long gapMicros, int window) {
    static final int MAX_WINDOW = 1024;

    private static final int MAX_PAGES_PER_LANE = 32;
    /** About one turn of the loop under load. A paced host needs that much work out, and no more. */
    private static final long TURN_MICROS = 1_500_000;
    /** A tick that comes this late makes up for it, or a host could never pass one page a tick. */
    private static final long CATCH_UP_MICROS = 100_000;

    static Pace of(HostState state) {
        long crawlDelayMs = requireNonNullElse(state.getCrawlDelayMs(), 0L);
        long gap = Math.max(crawlDelayMs * 1000, state.getPenaltyMicros());
        int lanes = SearchSpec.MAX_CONCURRENCY;
        for (HostQueue queue : state.getQueues()) {
            lanes = Math.min(lanes, queue.getConcurrency());
            if (queue.getRate() > 0) {
                gap = Math.max(gap, (long) Math.ceil(1e6 / queue.getRate()));
            }
        }
        if (state.getCrawlDelayMs() == null || state.getThrottles() > 0) {
            return new Pace(1, gap, 1);
        }
        if (crawlDelayMs > 0) {
            lanes = 1;
        }
        long useful = gap == 0 ? MAX_WINDOW : 2L * lanes + TURN_MICROS / gap;
        long earned = 2L * lanes + state.getCredit();
        return new Pace(
                lanes, gap, (int) Math.min(Math.min(useful, earned), Math.min(MAX_WINDOW, lanes * MAX_PAGES_PER_LANE)));
    }

    /** When the page after one that goes out now may follow. */
    long nextRelease(long dueMicros, long nowMs) {
        long now = nowMs * 1000;
        return (now - dueMicros <= CATCH_UP_MICROS ? dueMicros : now) + gapMicros;
    }
}
