package dev.trawl.producer.internal.ledger;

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
import dev.trawl.schemas.internal.producer.RunReport;
import dev.trawl.schemas.internal.producer.SearchRules;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.Submission;
import dev.trawl.schemas.internal.producer.TrackWork;
import java.time.InstantSource;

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

    private static final int SEARCHES_PER_TICK = 16;

    private final Effects effects;
    private final Accounts accounts;
    private final Admission admission;

    public Ledger(Tables tables, Effects effects, Caps caps, InstantSource clock) {
        this.effects = effects;
        accounts = new Accounts(tables, effects, clock);
        admission = new Admission(accounts, effects, caps, clock);
    }

    public void onIntake(String id, Intake intake) {
        if (intake.getBody() instanceof RunReport report) {
            onReport(id, report);
        } else if (intake.getBody() instanceof Submission submission) {
            if (submission.getRequest().getCancel()) {
                onCancel(id, submission.getRequest());
            } else {
                admission.consider(id, submission);
            }
        }
    }

    private void onReport(String id, RunReport report) {
        SearchTotals totals = accounts.get(id);
        if (totals != null && totals.getTracking()) {
            TrackedRuns.apply(report, totals);
            accounts.publish(totals);
            accounts.save(totals);
        }
    }

    private void onCancel(String id, SearchRequest request) {
        // The id may be a schedule's.
        effects.track(id, new TrackWork(id, request));
        SearchTotals totals = accounts.get(id);
        if (totals != null && Tally.isRunning(totals)) {
            cutShort(totals, SearchState.CANCELLED, "The search was cancelled.");
            accounts.save(totals);
        }
    }

    /** Returns whether the search now waits on few pages, so that what this caused should be committed at once. */
    public boolean onOutcome(PageOutcome outcome) {
        PageUrl page = outcome.getPage();
        SearchTotals totals = accounts.get(page.getSearchId());
        if (totals == null || !Tally.isRunning(totals)) {
            return false;
        }
        try {
            if (!accounts.frontier(totals).settle(outcome)) {
                return false;
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            // The step is half done, so the count of open pages can no longer be trusted to reach zero.
            cutShort(
                    totals,
                    SearchState.FAILED,
                    "The outcome of " + page.getUrl() + " could not be applied: " + e.getMessage());
            accounts.save(totals);
            return true;
        }
        Tally.finishIfNoneOpen(totals);
        totals.setUnpublished(true);
        accounts.publishIfDue(totals);
        accounts.save(totals);
        return page.getUrgent() || !Tally.isRunning(totals);
    }

    /** Does a bounded amount of what has come due: start URLs, late statuses, deadlines and expiry. */
    public void tick() {
        for (String id : accounts.takeDue(SEARCHES_PER_TICK)) {
            SearchTotals totals = accounts.get(id);
            if (totals == null) {
                continue;
            }
            if (Tally.isRunning(totals)) {
                accounts.openMoreStarts(totals);
                if (accounts.isPastDeadline(totals)) {
                    timeOut(totals);
                }
                accounts.publishIfDue(totals);
                accounts.save(totals);
            } else {
                accounts.expire(totals);
            }
        }
    }

    /** The first time it stops new pages, and after a grace it gives up those in flight. */
    private void timeOut(SearchTotals totals) {
        if (totals.getTimedOut()) {
            cutShort(totals, Tally.verdict(totals), Tally.TIMED_OUT);
        } else {
            totals.setTimedOut(true);
            accounts.frontier(totals).stop(Problems.of(Cause.LIMIT, "the search ran out of time"), false);
        }
    }

    private void cutShort(SearchTotals totals, SearchState state, String reason) {
        accounts.frontier(totals).drop();
        SearchStatus status = totals.getStatus();
        status.setPagesSkipped(status.getPagesSkipped() + Tally.open(status));
        status.setState(state);
        status.setReason(reason);
        accounts.publish(totals);
    }
}
