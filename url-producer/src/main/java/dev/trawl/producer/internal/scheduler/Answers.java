package dev.trawl.producer.internal.scheduler;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.producer.HostQueue;
import dev.trawl.schemas.internal.producer.HostState;
import dev.trawl.schemas.internal.producer.HostWork;
import java.time.Instant;

/** What a host's answers teach the scheduler: to speed up, to slow down, to wait or to stop. */
final class Answers {
    static final int MAX_DOUBLINGS = 8;

    private static final long FIRST_BACK_OFF_MS = 500;
    private static final long HELD_PAUSE_MS = 250;
    private static final long FIRST_PENALTY_MICROS = 125_000;
    private static final long LEAST_PENALTY_MICROS = 5_000;
    private static final long MAX_PENALTY_MICROS = 60_000_000;
    /** Each answer takes this share off the penalty. */
    private static final int RECOVERY_DIVISOR = 20;
    /** One forbidden page is that page's own affair. This many running are a refusal of Trawl. */
    private static final int REFUSALS_TO_STOP = 3;

    private Answers() {}

    /** Half a second, doubling up to about a minute. */
    static long backOffMs(int failures) {
        return FIRST_BACK_OFF_MS << (Math.max(1, Math.min(failures, MAX_DOUBLINGS)) - 1);
    }

    static void learn(HostWork work, HostState state, HostQueue queue, long now) {
        if (work.getCrawlDelayMs() != null) {
            boolean first = state.getCrawlDelayMs() == null;
            state.setCrawlDelayMs(work.getCrawlDelayMs());
            if (first) {
                // The first page went out later than it was released, behind robots.txt.
                state.setNextReleaseMicros(now * 1000 + Pace.of(state).gapMicros());
            }
        }
        Problem problem = work.getProblem();
        if (problem == null) {
            queue.setRefusals(0);
            answered(work, state);
            return;
        }
        boolean gaveUp = work.getPages().isEmpty();
        switch (problem.getCause()) {
            case HELD -> pause(state, now + Math.max(HELD_PAUSE_MS, requireNonNullElse(problem.getRetryAfterMs(), 0L)));
            case THROTTLED -> {
                slowDown(work, state, now);
                pause(state, now + requireNonNullElse(problem.getRetryAfterMs(), 0L));
                if (gaveUp) {
                    stop(
                            queue,
                            problem.getCause(),
                            "the site kept asking Trawl to slow down. Try later, with a lower --rate.");
                }
            }
            case REFUSED, BLOCKED -> {
                queue.setRefusals(queue.getRefusals() + 1);
                if (problem.getCause() == Cause.BLOCKED || queue.getRefusals() >= REFUSALS_TO_STOP) {
                    stop(
                            queue,
                            problem.getCause(),
                            "the site refused earlier pages, so Trawl stopped. Ask the site for permission.");
                }
            }
            case UNREACHABLE, TIMEOUT, ROBOTS_UNAVAILABLE, ADDRESS_REFUSED -> {
                // A host that has never answered is tried with one page, whose fate the others share.
                if (state.getCrawlDelayMs() == null && gaveUp) {
                    stop(queue, problem.getCause(), problem.getMessage());
                } else if (state.getCrawlDelayMs() == null) {
                    pause(state, now + backOffMs(work.getPages().get(0).getFaults()));
                }
            }
            default -> answered(work, state);
        }
    }

    /** No search waits longer than the limit, and the host is still left alone for as long as it asked. */
    static void stopIfPausedTooLong(HostState state, long now) {
        long waitMs = state.getPausedUntilMs() - now;
        if (waitMs > Problems.MAX_RETRY_AFTER.toMillis()) {
            String message = "the site asked Trawl to stay away until "
                    + Instant.ofEpochSecond(state.getPausedUntilMs() / 1000) + ". Try again then.";
            state.getQueues().forEach(queue -> stop(queue, Cause.THROTTLED, message));
        }
    }

    private static void answered(HostWork work, HostState state) {
        // An answer to a request from before the last slowing down says nothing about the new pace.
        if (work.getEpoch() == state.getEpoch()) {
            state.setThrottles(0);
            state.setCredit(Math.min(Pace.MAX_WINDOW, state.getCredit() + 2));
            long penalty = state.getPenaltyMicros() - state.getPenaltyMicros() / RECOVERY_DIVISOR;
            state.setPenaltyMicros(penalty < LEAST_PENALTY_MICROS ? 0 : penalty);
        }
    }

    private static void slowDown(HostWork work, HostState state, long now) {
        // All the pages that were out at the old pace may be throttled. That is one event.
        if (work.getEpoch() == state.getEpoch()) {
            long doubled = Math.max(FIRST_PENALTY_MICROS, 2 * Pace.of(state).gapMicros());
            state.setPenaltyMicros(Math.min(MAX_PENALTY_MICROS, doubled));
            state.setEpoch(state.getEpoch() + 1);
            state.setThrottles(state.getThrottles() + 1);
            state.setCredit(0);
            pause(state, now + backOffMs(state.getThrottles()));
        }
    }

    private static void pause(HostState state, long untilMs) {
        state.setPausedUntilMs(Math.max(state.getPausedUntilMs(), untilMs));
    }

    private static void stop(HostQueue queue, Cause cause, String message) {
        if (queue.getStop() == null || queue.getSpareStarted()) {
            queue.setStop(Problems.of(cause, message));
            queue.setSpareStarted(false);
        }
    }
}
