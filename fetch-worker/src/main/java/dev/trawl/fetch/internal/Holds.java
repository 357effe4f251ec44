package dev.trawl.fetch.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Keeps pages from a host that has just said "slow down" or "no". The scheduler decides what happens next, but hears of
 * it only after more pages are on their way here.
 */
final class Holds {
    /** Time enough for an answer to reach the scheduler. */
    static final long NOTICE = Duration.ofSeconds(2).toNanos();

    private static final int REFUSALS = 3;
    private static final int MAX_ENTRIES = 20_000;

    private record Throttle(long allUntil, int epoch, long epochUntil) {}

    private record SearchOnHost(String search, String host) {}

    private record Refusals(int running, long lastAt) {}

    private final Lru<String, Throttle> throttles = new Lru<>(MAX_ENTRIES, entry -> 1);
    private final Lru<SearchOnHost, Refusals> refusals = new Lru<>(MAX_ENTRIES, entry -> 1);

    /** Takes note of how a page's request ended. True if other pages may be held because of it. */
    synchronized boolean record(PageUrl page, @Nullable Problem problem, long now) {
        SearchOnHost key = new SearchOnHost(page.getSearchId(), page.getHost());
        if (problem != null && problem.getCause() == Cause.REFUSED) {
            Refusals before = refusals.get(key);
            int running = before == null ? 1 : before.running() + 1;
            refusals.put(key, new Refusals(running, now));
            return running >= REFUSALS;
        }
        // An answer that was already on its way does not lift a hold.
        if (refusedFor(page, now) <= 0) {
            refusals.remove(key);
        }
        if (problem == null || problem.getCause() != Cause.THROTTLED) {
            return false;
        }
        Long asked = problem.getRetryAfterMs();
        long allUntil = now + (asked == null ? 0 : MILLISECONDS.toNanos(asked));
        Throttle before = throttles.get(page.getHost());
        int epoch = page.getEpoch();
        if (before != null) {
            allUntil = Math.max(allUntil, before.allUntil());
            epoch = now < before.epochUntil() ? Math.max(epoch, before.epoch()) : epoch;
        }
        throttles.put(page.getHost(), new Throttle(allUntil, epoch, now + NOTICE));
        return true;
    }

    /** Why this page may not be sent now, or null if it may. */
    synchronized @Nullable Problem against(PageUrl page, long now) {
        Throttle throttle = throttles.get(page.getHost());
        if (throttle != null) {
            long until = page.getEpoch() <= throttle.epoch()
                    ? Math.max(throttle.allUntil(), throttle.epochUntil())
                    : throttle.allUntil();
            if (now < until) {
                return Problems.held("the site has asked Trawl to slow down", roundedUp(until - now));
            }
        }
        long left = refusedFor(page, now);
        return left > 0 ? Problems.held("the site has refused " + REFUSALS + " pages running", roundedUp(left)) : null;
    }

    private long refusedFor(PageUrl page, long now) {
        Refusals entry = refusals.get(new SearchOnHost(page.getSearchId(), page.getHost()));
        return entry == null || entry.running() < REFUSALS ? 0 : entry.lastAt() + NOTICE - now;
    }

    private static long roundedUp(long nanos) {
        return NANOSECONDS.toMillis(nanos - 1) + 1;
    }
}
