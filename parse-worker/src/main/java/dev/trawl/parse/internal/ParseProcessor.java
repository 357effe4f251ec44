package dev.trawl.parse.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.streams.Outputs;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Writes a page's listings, its outcome and the fact that it was seen, in one transaction. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class ParseProcessor implements Processor<String, byte[], String, byte[]> {
    /** Leaves room for what the ledger adds to links when it makes pages of them. */
    private static final int MAX_EVENT_BYTES = Topic.MAX_RECORD_BYTES - (4 << 20);

    private final Cluster cluster;
    private final PageReader reader;
    private ProcessorContext<String, byte[]> context;
    private Outputs outputs;
    private SeenPages seen;

    ParseProcessor(Cluster cluster, PageReader reader) {
        this.cluster = cluster;
        this.reader = reader;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        outputs = new Outputs(context, cluster, ParseWorker.NAME);
        seen = new SeenPages(context.getStateStore(SeenPages.STORE));
        context.schedule(Duration.ofMinutes(1), PunctuationType.WALL_CLOCK_TIME, seen::sweep);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        outputs.guard(record, () -> parse(cluster.decode(RawPage.class, record.value())));
    }

    private void parse(RawPage raw) {
        PageUrl page = raw.getPage();
        if (!seen.add(page, context.currentSystemTimeMs())) {
            Meters.count("parse.repeats", 1);
            return;
        }
        PageReader.Result result = reader.read(raw);
        if (!send(result)) {
            PageOutcome outcome = Problems.outcome(
                    page,
                    PageResult.FAILED,
                    Problems.of(
                            Cause.TOO_LARGE,
                            "its links, or one of its listings, come to over " + (MAX_EVENT_BYTES >> 20)
                                    + " MB. Have the definition select less."));
            outcome.setCrawlDelayMs(raw.getCrawlDelayMs());
            send(new PageReader.Result(List.of(), outcome));
        }
        if (page.getUrgent()) {
            context.commit();
        }
    }

    /** Sends all of a page's events, or none if one is too large for its topic. */
    private boolean send(PageReader.Result result) {
        PageOutcome outcome = result.outcome();
        byte[] encoded = cluster.encode(Topic.PAGE_OUTCOMES, outcome);
        List<byte[]> listings = result.listings().stream()
                .map(listing -> cluster.encode(Topic.LISTINGS, listing))
                .toList();
        // A listing's id is in its key as well.
        if (encoded.length > MAX_EVENT_BYTES
                || listings.stream().anyMatch(listing -> listing.length > MAX_EVENT_BYTES / 2)) {
            return false;
        }
        for (int i = 0; i < listings.size(); i++) {
            outputs.listing(result.listings().get(i), listings.get(i));
        }
        outputs.send(Topic.PAGE_OUTCOMES, outcome.getPage().getSearchId(), encoded);
        Meters.count("parse.pages", 1, "result", Meters.label(outcome.getResult()));
        Meters.count("parse.listings", listings.size());
        return true;
    }
}
