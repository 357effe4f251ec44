package dev.trawl.parse.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.Topic;
import java.util.List;

/** What one raw page comes to, encoded and ready to be written. */
record Parsed(PageUrl page, PageResult result, List<Event> listings, Event outcome) {
    /** Leaves room for what the ledger adds to links when it makes pages of them. */
    private static final int MAX_EVENT_BYTES = Topic.MAX_RECORD_BYTES - (4 << 20);

    @SuppressWarnings("ArrayRecordComponent") // Never compared for equality.
    record Event(String key, byte[] value) {}

    /** All of a page's events, or only its failure if one of them is too large for its topic. */
    static Parsed of(byte[] record, Cluster cluster, PageReader reader) {
        RawPage raw = cluster.decode(RawPage.class, record);
        Parsed parsed = encoded(reader.read(raw), cluster);
        if (parsed.fits()) {
            return parsed;
        }
        PageOutcome outcome = Problems.outcome(
                raw.getPage(),
                PageResult.FAILED,
                Problems.of(
                        Cause.TOO_LARGE,
                        "its links, or one of its listings, come to over " + (MAX_EVENT_BYTES >> 20)
                                + " MB. Have the definition select less."));
        outcome.setCrawlDelayMs(raw.getCrawlDelayMs());
        return encoded(new PageReader.Result(List.of(), outcome), cluster);
    }

    private static Parsed encoded(PageReader.Result result, Cluster cluster) {
        PageOutcome outcome = result.outcome();
        return new Parsed(
                outcome.getPage(),
                outcome.getResult(),
                result.listings().stream()
                        .map(listing -> new Event(Listings.key(listing), cluster.encode(Topic.LISTINGS, listing)))
                        .toList(),
                new Event(outcome.getPage().getSearchId(), cluster.encode(Topic.PAGE_OUTCOMES, outcome)));
    }

    /** A listing's id is in its key as well. */
    private boolean fits() {
        return outcome.value().length <= MAX_EVENT_BYTES
                && listings.stream().allMatch(listing -> listing.value().length <= MAX_EVENT_BYTES / 2);
    }
}
