package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Agenda;
import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.SiteDefinition;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.Intake;
import dev.trawl.schemas.internal.producer.LedgerEntry;
import dev.trawl.schemas.internal.producer.RunOver;
import dev.trawl.schemas.internal.producer.RunReport;
import dev.trawl.schemas.internal.producer.SearchRules;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.TrackWork;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.request.SearchIds;
import dev.trawl.sites.internal.request.SearchSpec;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the account of every search: which pages it has, which are still open, and its status. A plain state machine,
 * for one thread.
 */
public final class Ledger {
    /** What the ledger says to the rest of the pipeline. */
    public interface Effects {
        void work(String host, HostWork work);

        void status(SearchStatus status);

        void forget(String searchId);

        void definition(String digest, SiteDefinition definition);

        void listing(Listing listing);

        void outcome(PageOutcome outcome);

        /** Tells the tracker, or the schedules, under a track's or a schedule's name. */
        void track(String name, TrackWork work);
    }

    /** Where it keeps its state. */
    public record Tables(Table<SearchRules> rules, Table<SearchTotals> totals, Table<LedgerEntry> entries) {}

    static final Duration STATUS_INTERVAL = Duration.ofMillis(200);
    /** How long pages in flight may still take once a search's time is up. */
    static final Duration TIMEOUT_GRACE = Duration.ofSeconds(3);
    /** Deleting a search's entries waits, so as not to compete with writing its output. */
    static final Duration SWEEP_DELAY = Duration.ofMinutes(1);
    /** A little longer than the listings are kept, so that an id is never reused while they exist. */
    static final Duration STATUS_RETENTION = Duration.ofDays(31);

    private static final int SEARCHES_PER_TICK = 16;

    private final Tables tables;
    private final Effects effects;
    private final Caps caps;
    private final InstantSource clock;
    private final Agenda agenda = new Agenda();
    private final Map<String, Rules> rulesCache = new HashMap<>();
    /** The running searches that have start URLs still to open. */
    private final Set<String> starting = new HashSet<>();

    public Ledger(Tables tables, Effects effects, Caps caps, InstantSource clock) {
        this.caps = caps;
        this.tables = tables;
        this.effects = effects;
        this.clock = clock;
        tables.totals().forEach((id, totals) -> {
            if (Tally.isRunning(totals) && Starts.arePending(entries(totals))) {
                starting.add(id);
            }
            agenda.set(id, nextDue(totals));
        });
    }

    public void onRequest(String id, Intake intake) {
        SearchTotals known = tables.totals().get(id);
        SearchRequest request = intake.getRequest();
        RunReport report = intake.getReport();
        if (report != null) {
            if (known != null && known.getTracking()) {
                onReport(known, report);
            }
        } else if (request.getCancel()) {
            effects.track(id, new TrackWork(id, request));
            if (known != null && Tally.isRunning(known)) {
                cutShort(known, SearchState.CANCELLED, "The search was cancelled.");
                save(known);
            }
        } else if (known == null || request.getEveryMs() != null) {
            begin(id, intake, known == null);
        } else if (intake.getSchedule() != null) {
            // Its id is taken, and the schedule must not wait for it.
            effects.track(intake.getSchedule(), new TrackWork(id, new RunOver(SearchState.REJECTED)));
        }
    }

    private void begin(String id, Intake intake, boolean idIsFree) {
        SearchRequest request = intake.getRequest();
        SearchTotals totals = Tally.fresh(id, request.getSite(), clock.instant());
        totals.setSchedule(intake.getSchedule());
        try {
            if (intake.getRejection() != null) {
                throw new BadInputException(intake.getRejection());
            }
            SearchIds.checked(id);
            SearchSpec spec = SearchSpec.of(request);
            if (request.getEveryMs() != null) {
                request.setSite(spec.site().name());
                effects.track(SearchIds.checkedName("A schedule's id", id), new TrackWork(id, request));
                return;
            }
            TrackedRuns.begin(totals, request, spec, effects);
            start(totals, spec);
        } catch (BadInputException e) {
            totals.getStatus().setState(SearchState.REJECTED);
            totals.getStatus().setReason(e.getMessage());
        }
        if (idIsFree) {
            publish(totals);
            save(totals);
        }
    }

    private void onReport(SearchTotals totals, RunReport report) {
        SearchStatus status = totals.getStatus();
        totals.setTracking(false);
        status.setChanges(report.getChanges());
        if (report.getWarning() != null) {
            status.getWarnings().add(report.getWarning());
        }
        if (report.getRefusal() != null) {
            // The tracker has let none of its pages through.
            status.setState(SearchState.REJECTED);
            status.setReason(report.getRefusal());
            status.setPagesTotal(0L);
            status.setPagesSkipped(0L);
        }
        publish(totals);
        save(totals);
    }

    private void start(SearchTotals totals, SearchSpec asked) {
        SearchSpec spec = caps.apply(asked);
        totals.setPagesCapped(caps.limitsPages(asked));
        String id = totals.getStatus().getId();
        Tally.begin(totals, spec);
        Rules rules = Rules.of(spec);
        tables.rules().put(id, rules.stored());
        rulesCache.put(id, rules);
        effects.definition(
                spec.site().digest(),
                new SiteDefinition(spec.site().name(), spec.site().text()));
        if (starts(totals).begin(spec.plan().starts())) {
            starting.add(id);
        } else {
            Tally.finishIfNoneOpen(totals);
        }
    }

    /** Returns whether the search now waits on few pages, so that what this caused should be committed at once. */
    public boolean onOutcome(PageOutcome outcome) {
        PageUrl page = outcome.getPage();
        SearchTotals totals = tables.totals().get(page.getSearchId());
        if (totals == null || !Tally.isRunning(totals)) {
            return false;
        }
        try {
            if (!frontier(totals).settle(outcome)) {
                return false;
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // The step is half done, so the count of open pages can no longer be trusted to reach zero.
            cutShort(
                    totals,
                    SearchState.FAILED,
                    "The outcome of " + page.getUrl() + " could not be applied: " + e.getMessage());
            save(totals);
            return true;
        }
        Tally.finishIfNoneOpen(totals);
        totals.setUnpublished(true);
        if (!Tally.isRunning(totals) || clock.millis() >= publishDue(totals)) {
            publish(totals);
        }
        save(totals);
        return page.getUrgent() || !Tally.isRunning(totals);
    }

    /** Does a bounded amount of what has come due: start URLs, late statuses, deadlines and expiry. */
    public void tick() {
        for (String id : agenda.takeDue(clock.millis(), SEARCHES_PER_TICK)) {
            SearchTotals totals = tables.totals().get(id);
            if (totals == null) {
                continue;
            }
            if (Tally.isRunning(totals)) {
                if (starting.contains(id)) {
                    openMoreStarts(totals);
                }
                enforceDeadline(totals);
                if (totals.getUnpublished() && clock.millis() >= publishDue(totals)) {
                    publish(totals);
                }
                save(totals);
            } else if (totals.getSwept() < Entries.PARTS) {
                tables.rules().delete(id);
                totals.setSwept(entries(totals)
                        .sweep(totals.getSwept(), totals.getStatus().getPagesTotal() + totals.getDistinctListings()));
                save(totals);
            } else {
                tables.totals().delete(id);
                effects.forget(id);
            }
        }
    }

    private void openMoreStarts(SearchTotals totals) {
        totals.setUnpublished(true);
        if (!starts(totals).step()) {
            starting.remove(totals.getStatus().getId());
        }
    }

    private void enforceDeadline(SearchTotals totals) {
        if (clock.millis() < deadlineDue(totals)) {
            return;
        }
        if (totals.getTimedOut()) {
            cutShort(totals, Tally.verdict(totals), Tally.TIMED_OUT);
        } else {
            totals.setTimedOut(true);
            frontier(totals).stop(Problems.of(Cause.LIMIT, "the search ran out of time"), false);
        }
    }

    private void cutShort(SearchTotals totals, SearchState state, String reason) {
        frontier(totals).drop();
        SearchStatus status = totals.getStatus();
        status.setPagesSkipped(status.getPagesSkipped() + Tally.open(status));
        status.setState(state);
        status.setReason(reason);
        publish(totals);
    }

    private void publish(SearchTotals totals) {
        totals.getStatus().setUpdatedAt(clock.instant());
        totals.setUnpublished(false);
        SearchStatus status = totals.getStatus();
        if (!Tally.isRunning(totals) && totals.getTracking()) {
            // It is final once its changes are all written.
            TrackedRuns.end(totals, effects);
            effects.status(SearchStatus.newBuilder(status)
                    .setState(SearchState.RUNNING)
                    .setReason(null)
                    .build());
            return;
        }
        effects.status(status);
        if (!Tally.isRunning(totals) && totals.getSchedule() != null) {
            effects.track(totals.getSchedule(), new TrackWork(status.getId(), new RunOver(status.getState())));
        }
    }

    private void save(SearchTotals totals) {
        String id = totals.getStatus().getId();
        tables.totals().put(id, totals);
        agenda.set(id, nextDue(totals));
        if (!Tally.isRunning(totals)) {
            rulesCache.remove(id);
            starting.remove(id);
        }
    }

    private long nextDue(SearchTotals totals) {
        if (Tally.isRunning(totals)) {
            if (starting.contains(totals.getStatus().getId())) {
                return clock.millis();
            }
            return Math.min(totals.getUnpublished() ? publishDue(totals) : Agenda.NEVER, deadlineDue(totals));
        }
        Duration wait = totals.getSwept() < Entries.PARTS ? SWEEP_DELAY : STATUS_RETENTION;
        return totals.getStatus().getUpdatedAt().plus(wait).toEpochMilli();
    }

    private static long publishDue(SearchTotals totals) {
        return totals.getStatus().getUpdatedAt().plus(STATUS_INTERVAL).toEpochMilli();
    }

    private static long deadlineDue(SearchTotals totals) {
        Long deadline = totals.getDeadlineMs();
        if (deadline == null) {
            return Agenda.NEVER;
        }
        return totals.getTimedOut() ? deadline + TIMEOUT_GRACE.toMillis() : deadline;
    }

    private Entries entries(SearchTotals totals) {
        return new Entries(tables.entries(), totals.getStatus());
    }

    private Starts starts(SearchTotals totals) {
        return new Starts(entries(totals), frontier(totals));
    }

    private Frontier frontier(SearchTotals totals) {
        Rules rules = rulesCache.computeIfAbsent(
                totals.getStatus().getId(),
                id -> Rules.restore(requireNonNull(tables.rules().get(id))));
        return new Frontier(rules, totals, entries(totals), effects);
    }
}
