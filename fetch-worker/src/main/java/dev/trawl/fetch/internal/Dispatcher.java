package dev.trawl.fetch.internal;

import dev.trawl.fetch.internal.Lanes.Lane;
import dev.trawl.schemas.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the lanes: one thread watches the time for all of them, and each request in flight has a thread. */
final class Dispatcher implements AutoCloseable {
    private static final long TICK = Duration.ofSeconds(1).toNanos();

    /** A jump of the clock this long means that the process was frozen, and its lanes may have a new owner. */
    private static final long FREEZE = Duration.ofSeconds(6).toNanos();

    private static final long TIME_TO_LEARN_OF_A_NEW_OWNER =
            Duration.ofSeconds(2).toNanos();

    private static final class Task {
        final Job job;
        final Visit visit;

        /** It may make no further request. */
        volatile boolean dropped;

        /** Its request was cut off, so what it found is no result. */
        volatile boolean cancelled;

        Task(Job job, Visit visit) {
            this.job = job;
            this.visit = visit;
        }
    }

    private final Web web;
    private final int connections;
    private final Consumer<Throwable> onFault;
    private final ExecutorService threads = Executors.newCachedThreadPool(daemons("trawl-fetch"));
    private final ExecutorService handBacks = Executors.newSingleThreadExecutor(daemons("trawl-fetch-held"));

    /** Guards all below. Nothing that blocks is done under it. */
    private final ReentrantLock lock = new ReentrantLock();

    private final Condition dueSooner = lock.newCondition();
    private final Condition turnEnded = lock.newCondition();
    private final Lanes<Task> lanes = new Lanes<>();
    private int busy;
    private long lastSeen;
    private long wakeAt;
    private boolean closed;

    /** @param onFault told of a fault that leaves a job with no result, after which the worker must stop */
    Dispatcher(Web web, int connections, Consumer<Throwable> onFault) {
        this.web = web;
        this.connections = connections;
        this.onFault = onFault;
        lastSeen = web.now();
        execute(threads, this::keepTime);
    }

    static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Never blocks. */
    void submit(Job job) {
        Task task = new Task(job, new Visit(job.page(), web));
        update(() -> {
            if (!handedBack(task)) {
                lanes.add(new Lanes.Key(job.page().getHost(), job.page().getLane()), task, now());
            }
        });
    }

    /** Forgets the matching jobs. Those with a request in flight get {@code grace} to give their result. */
    void drop(Predicate<Job> matches, Duration grace) throws InterruptedException {
        List<Task> gone = new ArrayList<>();
        lock.lock();
        try {
            gone.addAll(lanes.removeWaiting(task -> matches.test(task.job), now()));
            List<Task> running = new ArrayList<>(lanes.running());
            running.removeIf(task -> !matches.test(task.job));
            running.forEach(task -> task.dropped = true);
            dueSooner.signal();
            for (long left = grace.toNanos(); left > 0 && !running.isEmpty(); running.retainAll(lanes.running())) {
                left = turnEnded.awaitNanos(left);
            }
            gone.addAll(running);
        } finally {
            lock.unlock();
        }
        for (Task task : gone) {
            task.cancelled = true;
            task.visit.cancel();
        }
    }

    @Override
    public void close() {
        try {
            drop(job -> true, Duration.ZERO);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        update(() -> closed = true);
        threads.shutdownNow();
        handBacks.shutdownNow();
        web.clients().close();
    }

    private void keepTime() {
        lock.lock();
        try {
            long nextSweep = 0;
            while (!closed) {
                long now = now();
                if (now >= nextSweep) {
                    lanes.forgetIdle(now);
                    nextSweep = now + 10 * TICK;
                }
                Lane<Task> lane = busy < connections ? lanes.take(now) : null;
                if (lane != null) {
                    busy++;
                    execute(threads, () -> work(lane));
                } else {
                    wakeAt = Math.min(now + TICK, busy < connections ? lanes.nextDue() : Long.MAX_VALUE);
                    dueSooner.awaitNanos(wakeAt - now);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            lock.unlock();
        }
    }

    /** Goes on to other due lanes, which saves a busy worker a change of thread for each page. */
    private void work(Lane<Task> first) {
        for (Lane<Task> lane = first; lane != null; lane = nextTurn()) {
            takeTurn(lane);
        }
    }

    private @Nullable Lane<Task> nextTurn() {
        lock.lock();
        try {
            turnEnded.signalAll();
            Lane<Task> lane = lanes.take(now());
            busy -= lane == null ? 1 : 0;
            wakeTimerIfNeeded();
            return lane;
        } finally {
            lock.unlock();
        }
    }

    private void takeTurn(Lane<Task> lane) {
        Task task = locked(lane::job);
        Visit.Step step = task.visit.plan();
        while (!(step instanceof Visit.Done) && !task.dropped) {
            Visit.Step next = step;
            // Dropping is checked again under the lock, since a lane that sleeps or parks is no longer running.
            Next then = locked(() -> task.dropped ? Next.STOP : schedule(lane, task.job, next));
            if (then == Next.WAIT) {
                return;
            }
            if (then == Next.SEND) {
                task.visit.send().ifPresent(at -> update(() -> lanes.sent(lane, at, now())));
                step = task.visit.plan();
            }
        }
        task.visit.cancel();
        if (step instanceof Visit.Done done && !task.cancelled) {
            task.job.output().accept(done.page());
            if (done.holdsOthers()) {
                String host = task.job.page().getHost();
                update(() -> lanes.removeWaiting(
                        other -> other.job.page().getHost().equals(host) && handedBack(other), now()));
            }
        }
        // The timer is left asleep, since this thread is about to look for a due lane itself.
        lock.lock();
        try {
            lanes.finish(lane, now());
        } finally {
            lock.unlock();
        }
    }

    private enum Next {
        SEND,
        WAIT,
        STOP
    }

    private Next schedule(Lane<Task> lane, Job job, Visit.Step step) {
        if (step instanceof Visit.Send send) {
            Lanes.Pace pace =
                    new Lanes.Pace(send.gap(), send.notBefore(), job.page().getLanes(), job.bornAt(), job.assignedAt());
            return lanes.mayStart(lane, pace, now()) ? Next.SEND : Next.WAIT;
        }
        lanes.park(lane);
        var unused = ((Visit.Await) step).robots().thenRun(() -> update(() -> lanes.unpark(lane, now())));
        return Next.WAIT;
    }

    /** If the task's page is held, sends it back at once, from a thread that may block. */
    private boolean handedBack(Task task) {
        Problem hold = web.holds().against(task.job.page(), now());
        if (hold != null) {
            execute(handBacks, () -> task.job.output().accept(task.visit.handBack(hold)));
        }
        return hold != null;
    }

    private long now() {
        long now = web.now();
        if (now - lastSeen > FREEZE) {
            lanes.keepQuietUntil(now + TIME_TO_LEARN_OF_A_NEW_OWNER);
        }
        lastSeen = now;
        return now;
    }

    private void update(Runnable change) {
        lock.lock();
        try {
            change.run();
            wakeTimerIfNeeded();
        } finally {
            lock.unlock();
        }
    }

    private <R> R locked(Supplier<R> action) {
        lock.lock();
        try {
            return action.get();
        } finally {
            lock.unlock();
        }
    }

    private void wakeTimerIfNeeded() {
        if (busy < connections && lanes.nextDue() < wakeAt) {
            dueSooner.signal();
        }
    }

    private void execute(ExecutorService executor, Runnable work) {
        if (closed) {
            return;
        }
        executor.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException | Error e) {
                onFault.accept(e);
            }
        });
    }
}
