package dev.trawl.producer.internal.tracker;

import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.internal.Pages;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.producer.HostOrder;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.KnownPage;
import dev.trawl.schemas.internal.producer.PageRead;
import dev.trawl.schemas.internal.producer.TrackState;
import dev.trawl.schemas.internal.producer.WorkKind;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Spares a repeat run the pages that have not changed, for the length of one step. */
record Revisits(String track, TrackState state, Table<KnownPage> table, Comparison listings, Tracker.Effects effects) {
    /** Passes work on to the scheduler, less the pages that need no request, and with conditions on the others. */
    void pass(HostOrder order) {
        HostWork work = order.getWork();
        if (work.getKind() == WorkKind.ADD) {
            work.setPages(work.getPages().stream().filter(this::needsRequest).toList());
            if (work.getPages().isEmpty()) {
                return;
            }
        }
        effects.work(order.getHost(), work);
    }

    private boolean needsRequest(PageUrl page) {
        Listing card = page.getCarried();
        if (card == null) {
            PageRead known = known(page);
            if (known != null) {
                page.setEtag(known.getEtag());
                page.setLastModified(known.getLastModified());
            }
            return true;
        }
        Listing listing = listings.unchanged(card);
        if (listing != null) {
            deliver(
                    PageOutcome.newBuilder()
                            .setPage(page)
                            .setResult(PageResult.DONE)
                            .setDispatched(false)
                            .setUnchanged(true)
                            .build(),
                    List.of(listing));
        }
        return listing == null;
    }

    void read(PageRead read) {
        PageOutcome outcome = read.getOutcome();
        PageUrl page = outcome.getPage();
        if (outcome.getUnchanged() && !recall(read)) {
            effects.outcome(Problems.outcome(
                    page,
                    PageResult.FAILED,
                    Problems.of(
                            Cause.OTHER,
                            "the site says that it has not changed, and no copy is kept. Run the search again.")));
            return;
        }
        if (page.getCarried() == null && (read.getEtag() != null || read.getLastModified() != null)) {
            table.put(key(page), new KnownPage(state.getRun(), read));
        } else if (page.getEtag() != null || page.getLastModified() != null) {
            table.delete(key(page));
        }
        deliver(outcome, read.getListings());
    }

    /** Fills an answer of 304 with what the page gave before. Returns whether that is known. */
    private boolean recall(PageRead read) {
        PageOutcome outcome = read.getOutcome();
        PageRead known = known(outcome.getPage());
        if (known == null) {
            return false;
        }
        PageOutcome before = known.getOutcome();
        outcome.setLinks(before.getLinks());
        outcome.setOverview(before.getOverview());
        outcome.setDropped(before.getDropped());
        outcome.setWarnings(before.getWarnings());
        read.setListings(known.getListings());
        read.setEtag(read.getEtag() == null ? known.getEtag() : read.getEtag());
        read.setLastModified(read.getLastModified() == null ? known.getLastModified() : read.getLastModified());
        Stream.concat(read.getListings().stream(), outcome.getLinks().stream().map(Link::getCarried))
                .filter(Objects::nonNull)
                .forEach(listing -> listing.setFetchedAt(read.getFetchedAt()));
        return true;
    }

    private void deliver(PageOutcome outcome, List<Listing> found) {
        outcome.setListings(found.size());
        outcome.setListingIds(Pages.place(outcome.getPage(), found, outcome.getLinks()));
        for (Listing listing : found) {
            listings.see(listing, outcome.getPage().getCarried());
            effects.listing(listing);
        }
        effects.outcome(outcome);
    }

    /** What the page gave, if it would be read the same way now. */
    private @Nullable PageRead known(PageUrl page) {
        KnownPage known = table.get(key(page));
        if (known == null || known.getRun() < state.getFirstRun()) {
            return null;
        }
        PageUrl then = known.getPage().getOutcome().getPage();
        return then.getSiteDigest().equals(page.getSiteDigest())
                        && then.getKind().equals(page.getKind())
                        && then.getNumber() == page.getNumber()
                ? known.getPage()
                : null;
    }

    private String key(PageUrl page) {
        return track + " " + page.getUrl();
    }
}
