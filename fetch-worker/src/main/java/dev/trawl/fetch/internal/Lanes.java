package dev.trawl.fetch.internal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides whose turn it is. A lane runs its jobs in order, one at a time, and starts their requests a gap apart. This
 * is a state machine with no threads or clock of its own; all times are monotonic nanoseconds.
 */
final class Lanes<T> {
    /** A job older than this has been waiting out an outage or a change of owner. */
    static final long STALE = Duration.ofSeconds(2).toNanos();

    /** An idle lane is remembered this long past its gap, in case its next page comes with a longer one. */
    static final long MEMORY = Duration.ofMinutes(1).toNanos();

    private static final long NEVER = Long.MIN_VALUE / 2;
    private static final long MAX_GAP = Duration.ofDays(365).toNanos();

    record Key(String host, int lane) {}

    /**
     * What a request's start must respect.
     *
     * @param lanes how many lanes its host has
     * @param bornAt when its record was written
     * @param assignedAt when this worker was given its partition
     */
    record Pace(long gap, long notBefore, int lanes, long bornAt, long assignedAt) {}

    private enum State {
        IDLE,
        QUEUED,
        RUNNING,
        PARKED
    }

    /** Whoever takes a lane ends the turn with {@code finish}, {@code park} or a {@code mayStart} that says no. */
    static final class Lane<T> {
        private final int number;
        private final Deque<T> jobs = new ArrayDeque<>(4);
        private State state = State.IDLE;
        private long dueAt;
        private long ticket;
        private long gap;
        private long lastStart = NEVER;
        private long lastEnd = NEVER;
        private long staggeredTo = NEVER;

        private Lane(int number) {
            this.number = number;
        }

        T job() {
            return jobs.getFirst();
        }
    }

    private final Map<Key, Lane<T>> lanes = new HashMap<>();
    private final NavigableSet<Lane<T>> queue =
            new TreeSet<>(Comparator.<Lane<T>>comparingLong(lane -> lane.dueAt).thenComparingLong(lane -> lane.ticket));
    private long tickets;
    private long quietUntil = NEVER;

    void add(Key key, T job, long now) {
        Lane<T> lane = lanes.computeIfAbsent(key, unused -> new Lane<>(key.lane()));
        lane.jobs.add(job);
        if (lane.state == State.IDLE) {
            enqueue(lane, now);
        }
    }

    /** The lane that has been due longest, if any is. */
    @Nullable
    Lane<T> take(long now) {
        if (nextDue() > now) {
            return null;
        }
        Lane<T> lane = queue.first();
        queue.remove(lane);
        lane.state = State.RUNNING;
        return lane;
    }

    long nextDue() {
        return queue.isEmpty() ? Long.MAX_VALUE : queue.first().dueAt;
    }

    /** Whether a request may start now. If not, the turn is over, and the lane comes due when it may. */
    boolean mayStart(Lane<T> lane, Pace pace, long now) {
        lane.gap = Math.max(0, Math.min(pace.gap(), MAX_GAP));
        long earliest = Math.max(Math.max(lane.lastStart + lane.gap, pace.notBefore()), quietUntil);
        if (lane.staggeredTo == NEVER && isCold(lane, pace, now) && now - pace.bornAt() > STALE) {
            // The last owner may just have sent a request, and the host's other lanes are all waking too.
            int count = Math.max(1, pace.lanes());
            lane.staggeredTo = Math.max(Math.max(now, earliest), pace.assignedAt() + lane.gap)
                    + lane.gap / count * Math.floorMod(lane.number, count);
        }
        earliest = Math.max(earliest, lane.staggeredTo);
        if (now < earliest) {
            enqueue(lane, earliest);
        }
        return now >= earliest;
    }

    /** A request that went out at {@code startedAt} has ended. The turn goes on. */
    void sent(Lane<T> lane, long startedAt, long now) {
        lane.lastStart = startedAt;
        lane.lastEnd = now;
        lane.staggeredTo = NEVER;
    }

    void finish(Lane<T> lane, long now) {
        lane.jobs.removeFirst();
        enqueue(lane, now);
    }

    /** The lane's job waits for something other than time. */
    void park(Lane<T> lane) {
        lane.state = State.PARKED;
    }

    void unpark(Lane<T> lane, long now) {
        if (lane.state == State.PARKED) {
            enqueue(lane, now);
        }
    }

    /** Starts nothing before this time, and then staggers the lanes as after an outage. */
    void keepQuietUntil(long time) {
        quietUntil = time;
        lanes.values().forEach(lane -> lane.staggeredTo = NEVER);
    }

    /** Takes out the matching jobs, but for those whose turn it is. */
    List<T> removeWaiting(Predicate<T> matches, long now) {
        List<T> removed = new ArrayList<>();
        for (Lane<T> lane : lanes.values()) {
            boolean first = true;
            boolean lostFirst = false;
            for (Iterator<T> jobs = lane.jobs.iterator(); jobs.hasNext(); first = false) {
                T job = jobs.next();
                if (!(first && lane.state == State.RUNNING) && matches.test(job)) {
                    jobs.remove();
                    removed.add(job);
                    lostFirst |= first;
                }
            }
            if (lostFirst) {
                queue.remove(lane);
                enqueue(lane, now);
            }
        }
        return removed;
    }

    /** The jobs whose turn it is. */
    List<T> running() {
        return lanes.values().stream()
                .filter(lane -> lane.state == State.RUNNING)
                .map(Lane::job)
                .toList();
    }

    void forgetIdle(long now) {
        lanes.values().removeIf(lane -> lane.state == State.IDLE && now - lane.lastEnd > lane.gap + MEMORY);
    }

    int size() {
        return lanes.size();
    }

    private boolean isCold(Lane<T> lane, Pace pace, long now) {
        return lane.lastStart < Math.max(pace.assignedAt(), quietUntil) || now - lane.lastEnd > lane.gap + STALE;
    }

    private void enqueue(Lane<T> lane, long dueAt) {
        if (lane.jobs.isEmpty()) {
            lane.state = State.IDLE;
            lane.staggeredTo = NEVER;
            return;
        }
        lane.state = State.QUEUED;
        lane.dueAt = dueAt;
        lane.ticket = ++tickets;
        queue.add(lane);
    }
}
