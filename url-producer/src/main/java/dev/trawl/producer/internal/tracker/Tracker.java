package dev.trawl.producer.internal.tracker;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.internal.producer.HostOrder;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.KnownListing;
import dev.trawl.schemas.internal.producer.KnownPage;
import dev.trawl.schemas.internal.producer.PageRead;
import dev.trawl.schemas.internal.producer.RunBegins;
import dev.trawl.schemas.internal.producer.RunEnds;
import dev.trawl.schemas.internal.producer.RunReport;
import dev.trawl.schemas.internal.producer.TrackState;
import dev.trawl.schemas.internal.producer.TrackWork;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Compares each run of a tracked search with those before it. It stands between the ledger and the rest of the loop, and
 * so has seen every page of a run by the time that the ledger ends it. A plain state machine, for one thread.
 */
public final class Tracker {
    /** What the tracker says to the rest of the pipeline. */
    public interface Effects {
        void work(String host, HostWork work);

        void listing(Listing listing);

        void outcome(PageOutcome outcome);

        void change(ListingChange change);

        void report(String searchId, RunReport report);
    }

    /** Where it keeps its state. A listing's or a page's key starts with its track's name and a space. */
    public record Tables(Table<TrackState> tracks, Table<KnownListing> listings, Table<KnownPage> pages) {}

    private final Tables tables;
    private final Effects effects;
    private final InstantSource clock;
    private final Set<String> sweeping = new LinkedHashSet<>();

    public Tracker(Tables tables, Effects effects, InstantSource clock) {
        this.tables = tables;
        this.effects = effects;
        this.clock = clock;
        tables.tracks().forEach((name, state) -> {
            if (state.getSweepFrom() != null) {
                sweeping.add(name);
            }
        });
    }

    public void onWork(String name, TrackWork work) {
        TrackState state = tables.tracks().get(name);
        if (work.getBody() instanceof RunBegins rules) {
            begin(name, state, work.getSearchId(), rules);
            return;
        } else if (state == null || !work.getSearchId().equals(state.getSearchId()) || state.getSweepFrom() != null) {
            // The run was refused, or is over.
            return;
        }
        Comparison listings = comparison(name, state);
        Revisits pages = new Revisits(name, state, tables.pages(), listings, effects);
        if (work.getBody() instanceof HostOrder order) {
            pages.pass(order);
        } else if (work.getBody() instanceof PageRead read) {
            pages.read(read);
        } else if (work.getBody() instanceof Listing card) {
            listings.see(card, null);
        } else if (work.getBody() instanceof RunEnds end) {
            end(name, state, end);
        }
        tables.tracks().put(name, state);
    }

    private void begin(String name, @Nullable TrackState known, String searchId, RunBegins rules) {
        if (known != null && known.getSearchId() != null) {
            refuse(
                    searchId,
                    "Search " + known.getSearchId() + " is still running under --track " + name
                            + ". Wait for it, or cancel it.");
            return;
        }
        TrackState state =
                known == null ? TrackState.newBuilder().setRules(rules).build() : known;
        boolean afresh = rules.getAfresh() || !state.getBaselineSet();
        if (!afresh && !state.getRules().getSignature().equals(rules.getSignature())) {
            refuse(
                    searchId,
                    "--track " + name + " follows another site, other filters or another choice of --details."
                            + " Use another name, or add --afresh to forget the earlier runs.");
            return;
        }
        state.setRules(rules);
        state.setRun(state.getRun() + 1);
        if (afresh) {
            state.setFirstRun(state.getRun());
            state.setBaselineSet(false);
        }
        state.setSearchId(searchId);
        state.setSeen(0L);
        state.setChanges(new HashMap<>());
        tables.tracks().put(name, state);
    }

    private void refuse(String searchId, String reason) {
        effects.report(searchId, new RunReport(reason, null, null));
    }

    private void end(String name, TrackState state, RunEnds end) {
        String incomplete = end.getIncomplete();
        if (incomplete == null && state.getSeen() < end.getExpected()) {
            // Results that move while they are being read can slip between two pages.
            incomplete = "it saw " + state.getSeen() + " of the site's " + end.getExpected() + " results";
        }
        if (incomplete == null) {
            state.setSweepFrom(name + " ");
            state.setSweepingPages(false);
            sweeping.add(name);
        } else {
            finish(
                    state,
                    end.getSetsBaseline(),
                    "No listing counts as removed in this run, because " + incomplete + ".");
        }
    }

    /** Does a bounded amount of looking for what a whole run did not see. */
    public void tick() {
        for (String name : List.copyOf(sweeping)) {
            TrackState state = requireNonNull(tables.tracks().get(name));
            if (state.getSweepingPages()) {
                state.setSweepFrom(sweep(tables.pages(), name, state, (key, page) -> {
                    if (page.getRun() < state.getRun()) {
                        tables.pages().delete(key);
                    }
                }));
            } else {
                String next = sweep(tables.listings(), name, state, comparison(name, state)::checkSeen);
                state.setSweepingPages(next == null);
                state.setSweepFrom(next == null ? name + " " : next);
            }
            if (state.getSweepFrom() == null) {
                sweeping.remove(name);
                finish(state, true, null);
            }
            tables.tracks().put(name, state);
        }
    }

    /** Returns the key to go on from, or null at the end. */
    private static <V> @Nullable String sweep(
            Table<V> table, String name, TrackState state, BiConsumer<String, V> action) {
        int step = state.getSweepingPages() ? 200 : 5000;
        List<Map.Entry<String, V>> entries = table.scan(name + " ", requireNonNull(state.getSweepFrom()), step + 1);
        entries.stream().limit(step).forEach(entry -> action.accept(entry.getKey(), entry.getValue()));
        return entries.size() > step ? entries.get(step).getKey() : null;
    }

    private void finish(TrackState state, boolean setsBaseline, @Nullable String warning) {
        effects.report(
                requireNonNull(state.getSearchId()),
                state.getBaselineSet()
                        ? new RunReport(null, state.getChanges(), warning)
                        : new RunReport(null, null, null));
        state.setBaselineSet(state.getBaselineSet() || setsBaseline);
        state.setSearchId(null);
    }

    private Comparison comparison(String name, TrackState state) {
        return new Comparison(name, state, tables.listings(), effects, clock.instant());
    }
}
