package dev.trawl.producer.internal.scheduler;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Agenda;
import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.producer.BacklogEntry;
import dev.trawl.schemas.internal.producer.BacklogLevel;
import dev.trawl.schemas.internal.producer.HostQueue;
import dev.trawl.schemas.internal.producer.HostState;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.WorkKind;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Holds each host's waiting pages, and lets them out as its rate, its concurrency and its answers allow. A plain state
 * machine, for one thread.
 */
public final class HostScheduler {
    /** What the scheduler says to the rest of the pipeline. */
    public interface Effects {
        void dispatch(PageUrl page);

        void outcome(PageOutcome outcome);
    }

    /** An idle host's state is kept this long, so that its limits hold from one search to the next. */
    static final Duration IDLE_RETENTION = Duration.ofMinutes(15);

    private static final int HOSTS_PER_TICK = 256;
    private static final int PAGES_PER_STEP = 256;

    /** With more pages out than this, the loop is turning anyway, and a commit for each page would only slow it. */
    private static final int FEW_PAGES = 4;

    private final Table<HostState> hosts;
    private final Table<BacklogEntry> backlog;
    private final Effects effects;
    private final InstantSource clock;
    private final Agenda agenda = new Agenda();
    private final AtomicLong waiting = new AtomicLong();
    private long out;

    public HostScheduler(Table<HostState> hosts, Table<BacklogEntry> backlog, Effects effects, InstantSource clock) {
        this.hosts = hosts;
        this.backlog = backlog;
        this.effects = effects;
        this.clock = clock;
        hosts.forEach((host, state) -> {
            agenda.set(host, 0);
            waiting.addAndGet(waiting(state));
            state.getQueues().forEach(queue -> out += Lanes.inFlight(queue));
        });
    }

    /** How many pages wait for their turn. Any thread may ask. */
    public long waiting() {
        return waiting.get();
    }

    static long waiting(HostState state) {
        long pages = 0;
        for (HostQueue queue : state.getQueues()) {
            for (BacklogLevel line : queue.getLevels()) {
                pages += line.getTail() - line.getHead();
            }
        }
        return pages;
    }

    public void onWork(String host, HostWork work) {
        long now = clock.millis();
        HostState state = load(host);
        if (state == null) {
            state = new HostState();
            state.setQueues(new ArrayList<>());
        }
        long before = waiting(state);
        state.setTouchedMs(now);
        HostQueue queue = state.getQueues().stream()
                .filter(candidate -> candidate.getSearchId().equals(work.getSearchId()))
                .findFirst()
                .orElse(null);
        if (queue == null && work.getKind() == WorkKind.ADD) {
            queue = new HostQueue(
                    work.getSearchId(),
                    work.getRate(),
                    work.getConcurrency(),
                    new ArrayList<>(),
                    new ArrayList<>(),
                    0,
                    null,
                    false,
                    false);
            state.getQueues().add(queue);
        }
        if (queue != null) {
            out -= Lanes.inFlight(queue);
            apply(work, state, new Backlog(backlog, host, queue), now);
            out += Lanes.inFlight(queue);
        }
        advance(host, state, now);
        waiting.addAndGet(waiting(state) - before);
    }

    /** Does a bounded amount of what has come due. */
    public void tick() {
        long now = clock.millis();
        for (String host : agenda.takeDue(now, HOSTS_PER_TICK)) {
            HostState state = load(host);
            if (state != null) {
                long before = waiting(state);
                advance(host, state, now);
                waiting.addAndGet(waiting(state) - before);
            }
        }
    }

    /** Avro reads lists that cannot be removed from. */
    private @Nullable HostState load(String host) {
        HostState state = hosts.get(host);
        if (state != null) {
            state.setQueues(new ArrayList<>(state.getQueues()));
            state.getQueues().forEach(queue -> queue.setLevels(new ArrayList<>(queue.getLevels())));
        }
        return state;
    }

    private static void apply(HostWork work, HostState state, Backlog pages, long now) {
        HostQueue queue = pages.queue();
        switch (work.getKind()) {
            case ADD -> work.getPages().forEach(page -> pages.add(page, Backlog.NEW, now));
            case RETURN -> {
                Lanes.release(queue, work.getLane());
                Answers.learn(work, state, queue, now);
                Problem problem = work.getProblem();
                boolean fault = problem != null && Problems.isPassingFault(problem.getCause());
                for (PageUrl again : work.getPages()) {
                    pages.add(
                            again,
                            Backlog.HANDED_BACK + (fault ? Math.min(again.getFaults(), Answers.MAX_DOUBLINGS) : 0),
                            fault ? now + Answers.backOffMs(again.getFaults()) : now);
                }
            }
            case STOP -> {
                // A host's refusal stands: no later reason may let pages out again.
                if (queue.getStop() == null || queue.getSpareStarted()) {
                    queue.setStop(work.getProblem());
                    queue.setSpareStarted(work.getSpareStarted());
                }
            }
            case DROP -> {
                queue.setDropped(true);
                queue.getInFlight().clear();
            }
        }
    }

    private void advance(String host, HostState state, long now) {
        Answers.stopIfPausedTooLong(state, now);
        boolean more = endStopped(host, state);
        state.getQueues().removeIf(queue -> queue.getLevels().isEmpty() && Lanes.inFlight(queue) == 0);
        long due;
        if (state.getQueues().isEmpty()) {
            due = Math.max(
                    state.getTouchedMs() + IDLE_RETENTION.toMillis(),
                    Math.max(state.getPausedUntilMs(), state.getNextReleaseMicros() / 1000));
            if (due <= now) {
                hosts.delete(host);
                agenda.set(host, Agenda.NEVER);
                return;
            }
        } else {
            due = release(host, state, now);
        }
        hosts.put(host, state);
        agenda.set(host, more ? now : due);
    }

    /** Ends some of the pages that will never be sent. Returns whether there may be more. */
    private boolean endStopped(String host, HostState state) {
        int budget = PAGES_PER_STEP;
        for (HostQueue queue : state.getQueues()) {
            Backlog pages = new Backlog(backlog, host, queue);
            PageUrl page;
            while (budget > 0 && (page = pages.takeUnwanted()) != null) {
                budget--;
                if (!queue.getDropped()) {
                    effects.outcome(Problems.unsent(page, requireNonNull(queue.getStop())));
                }
            }
        }
        return budget == 0;
    }

    /** Lets out what may go now. Returns when to look again, if no outcome comes first. */
    private long release(String host, HostState state, long now) {
        Pace pace = Pace.of(state);
        Lanes lanes = new Lanes(state, pace.lanes());
        for (int sent = 0; sent < PAGES_PER_STEP; sent++) {
            if (lanes.inFlight() >= pace.window()) {
                return Agenda.NEVER;
            }
            long firstDue = Agenda.NEVER;
            Backlog turn = null;
            for (HostQueue queue : state.getQueues()) {
                Backlog pages = new Backlog(backlog, host, queue);
                long due = pages.nextDue();
                firstDue = Math.min(firstDue, due);
                if (due <= now) {
                    turn = pages;
                    break;
                }
            }
            long allowed = Math.max(state.getPausedUntilMs(), Math.floorDiv(state.getNextReleaseMicros() + 999, 1000));
            if (turn == null || allowed > now) {
                return Math.max(firstDue, allowed);
            }
            dispatch(turn, state, pace, lanes, now);
        }
        return now;
    }

    private void dispatch(Backlog turn, HostState state, Pace pace, Lanes lanes, long now) {
        PageUrl page = turn.takeDue(now);
        HostQueue queue = turn.queue();
        page.setLane(lanes.take(queue));
        page.setLanes(pace.lanes());
        page.setGapMicros(pace.gapMicros() * pace.lanes());
        page.setEpoch(state.getEpoch());
        out++;
        page.setUrgent(out <= FEW_PAGES
                && (pace.window() == 1 || (queue.getLevels().isEmpty() && Lanes.inFlight(queue) <= 2)));
        state.setNextReleaseMicros(pace.nextRelease(state.getNextReleaseMicros(), now));
        state.getQueues().removeIf(other -> other.getSearchId().equals(queue.getSearchId()));
        state.getQueues().add(queue);
        effects.dispatch(page);
    }
}
