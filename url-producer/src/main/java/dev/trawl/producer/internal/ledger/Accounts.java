package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Agenda;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.producer.RunOver;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.TrackWork;
import java.time.Duration;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Loads, saves and publishes each search's state, and knows when it next needs attention. */
final class Accounts {
    private static final Duration STATUS_INTERVAL = Duration.ofMillis(200);
    /** How long pages in flight may still take once a search's time is up. */
    private static final Duration TIMEOUT_GRACE = Duration.ofSeconds(3);
    /** Deleting a search's entries waits, so as not to compete with writing its output. */
    private static final Duration SWEEP_DELAY = Duration.ofMinutes(1);
    /** A little longer than the listings are kept, so that an id is never reused while they exist. */
    private static final Duration STATUS_RETENTION = Duration.ofDays(31);

    private final Ledger.Tables tables;
    private final Ledger.Effects effects;
    private final InstantSource clock;
    private final Agenda agenda = new Agenda();
    private final Map<String, Rules> rulesCache = new HashMap<>();
    /** The running searches that have start URLs still to open. */
    private final Set<String> starting = new HashSet<>();

    Accounts(Ledger.Tables tables, Ledger.Effects effects, InstantSource clock) {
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

    @Nullable
    SearchTotals get(String id) {
        return tables.totals().get(id);
    }

    List<String> takeDue(int most) {
        return agenda.takeDue(clock.millis(), most);
    }

    /** Stores a new search's rules, and opens its start URLs or the first of them. */
    void open(SearchTotals totals, Rules rules, List<Link> starts) {
        String id = totals.getStatus().getId();
        tables.rules().put(id, rules.stored());
        rulesCache.put(id, rules);
        if (starts(totals).begin(starts)) {
            starting.add(id);
        } else {
            Tally.finishIfNoneOpen(totals);
        }
    }

    void openMoreStarts(SearchTotals totals) {
        String id = totals.getStatus().getId();
        if (starting.contains(id)) {
            totals.setUnpublished(true);
            if (!starts(totals).step()) {
                starting.remove(id);
            }
        }
    }

    /** A running search's status goes out only so often. */
    void publishIfDue(SearchTotals totals) {
        if (totals.getUnpublished() && (!Tally.isRunning(totals) || clock.millis() >= publishDue(totals))) {
            publish(totals);
        }
    }

    void publish(SearchTotals totals) {
        SearchStatus status = totals.getStatus();
        status.setUpdatedAt(clock.instant());
        totals.setUnpublished(false);
        if (!Tally.isRunning(totals) && totals.getTracking()) {
            TrackedRuns.end(totals, effects);
            return;
        }
        effects.status(status);
        if (!Tally.isRunning(totals) && totals.getSchedule() != null) {
            effects.track(totals.getSchedule(), new TrackWork(status.getId(), new RunOver(status.getState())));
        }
    }

    void save(SearchTotals totals) {
        String id = totals.getStatus().getId();
        tables.totals().put(id, totals);
        agenda.set(id, nextDue(totals));
        if (!Tally.isRunning(totals)) {
            rulesCache.remove(id);
            starting.remove(id);
        }
    }

    /** Deletes the next part of a search that has ended: its entries first, and much later its status. */
    void expire(SearchTotals totals) {
        String id = totals.getStatus().getId();
        if (totals.getSwept() < Entries.PARTS) {
            tables.rules().delete(id);
            totals.setSwept(entries(totals)
                    .sweep(totals.getSwept(), totals.getStatus().getPagesTotal() + totals.getDistinctListings()));
            save(totals);
        } else {
            tables.totals().delete(id);
            effects.forget(id);
        }
    }

    boolean isPastDeadline(SearchTotals totals) {
        return clock.millis() >= deadlineDue(totals);
    }

    Frontier frontier(SearchTotals totals) {
        Rules rules = rulesCache.computeIfAbsent(
                totals.getStatus().getId(),
                id -> Rules.restore(requireNonNull(tables.rules().get(id))));
        return new Frontier(rules, totals, entries(totals), effects);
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
}
