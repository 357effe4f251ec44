package dev.trawl.producer.internal.ledger;

import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SiteDefinition;
import dev.trawl.schemas.internal.producer.RunOver;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.Submission;
import dev.trawl.schemas.internal.producer.TrackWork;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.request.SearchIds;
import dev.trawl.sites.internal.request.SearchSpec;
import java.time.InstantSource;

/** Makes a request into a running search, a schedule or a rejection. The same id twice is one search. */
final class Admission {
    private final Accounts accounts;
    private final Ledger.Effects effects;
    private final Caps caps;
    private final InstantSource clock;

    Admission(Accounts accounts, Ledger.Effects effects, Caps caps, InstantSource clock) {
        this.accounts = accounts;
        this.effects = effects;
        this.caps = caps;
        this.clock = clock;
    }

    void consider(String id, Submission submission) {
        boolean idIsFree = accounts.get(id) == null;
        if (idIsFree || submission.getRequest().getEveryMs() != null) {
            begin(id, submission, idIsFree);
        } else if (submission.getSchedule() != null) {
            // Its id is taken, and the schedule must not wait for it.
            effects.track(submission.getSchedule(), new TrackWork(id, new RunOver(SearchState.REJECTED)));
        }
    }

    private void begin(String id, Submission submission, boolean idIsFree) {
        SearchRequest request = submission.getRequest();
        SearchTotals totals = Tally.fresh(id, request.getSite(), clock.instant());
        totals.setSchedule(submission.getSchedule());
        try {
            if (submission.getRejection() != null) {
                throw new BadInputException(submission.getRejection());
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
            accounts.publish(totals);
            accounts.save(totals);
        }
    }

    private void start(SearchTotals totals, SearchSpec asked) {
        SearchSpec spec = caps.apply(asked);
        totals.setPagesCapped(caps.limitsPages(asked));
        Tally.begin(totals, spec);
        effects.definition(
                spec.site().digest(),
                new SiteDefinition(spec.site().name(), spec.site().text()));
        accounts.open(totals, Rules.of(spec), spec.plan().starts());
    }
}
