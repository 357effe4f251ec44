package dev.trawl.parse.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Pages;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.producer.PageRead;
import dev.trawl.schemas.internal.producer.TrackWork;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;

/** What one raw page comes to, encoded and ready to be written. */
record Parsed(PageUrl page, PageResult result, int listings, List<Event> events) {
    /** Leaves room for what the ledger adds to links when it makes pages of them. */
    private static final int MAX_EVENT_BYTES = Topic.MAX_RECORD_BYTES - (4 << 20);

    @SuppressWarnings("ArrayRecordComponent") // Never compared for equality.
    record Event(Topic topic, String key, byte[] value) {}

    /** All of a page's events, or only its failure if one of them is too large for its topic. */
    static Parsed of(byte[] record, Cluster cluster, PageReader reader) {
        RawPage raw = cluster.decode(RawPage.class, record);
        Parsed parsed = encoded(reader.read(raw), raw, cluster);
        if (parsed.fits()) {
            return parsed;
        }
        PageOutcome outcome = Problems.outcome(
                raw.getPage(),
                PageResult.FAILED,
                Problems.of(
                        Cause.TOO_LARGE,
                        "its links, or one of its listings, come to over "
                                + ((MAX_EVENT_BYTES >> 20) / (raw.getPage().getTrack() == null ? 1 : 4))
                                + " MB. Have the definition select less."));
        outcome.setCrawlDelayMs(raw.getCrawlDelayMs());
        return encoded(new PageReader.Result(List.of(), outcome), raw, cluster);
    }

    private static Parsed encoded(PageReader.Result result, RawPage raw, Cluster cluster) {
        PageOutcome outcome = result.outcome();
        PageUrl page = outcome.getPage();
        List<Event> events = new ArrayList<>();
        if (page.getTrack() != null && outcome.getResult() == PageResult.DONE) {
            // The tracker sees a tracked page first, and writes its events.
            PageRead read = new PageRead(
                    outcome,
                    result.listings(),
                    Pages.header(raw, "etag"),
                    Pages.header(raw, "last-modified"),
                    raw.getFetchedAt());
            events.add(event(cluster, Topic.TRACK_WORK, page.getTrack(), new TrackWork(page.getSearchId(), read)));
        } else {
            result.listings()
                    .forEach(listing -> events.add(event(cluster, Topic.LISTINGS, Listings.key(listing), listing)));
            events.add(event(cluster, Topic.PAGE_OUTCOMES, page.getSearchId(), outcome));
        }
        return new Parsed(page, outcome.getResult(), result.listings().size(), events);
    }

    private static Event event(Cluster cluster, Topic topic, String key, SpecificRecordBase value) {
        return new Event(topic, key, cluster.encode(topic, value));
    }

    /** A listing's id is in its key as well, and a change holds a listing's cells up to three times. */
    private boolean fits() {
        return events.stream()
                .allMatch(event -> event.value().length
                        <= MAX_EVENT_BYTES
                                / switch (event.topic()) {
                                    case LISTINGS -> 2;
                                    case TRACK_WORK -> 4;
                                    default -> 1;
                                });
    }
}
