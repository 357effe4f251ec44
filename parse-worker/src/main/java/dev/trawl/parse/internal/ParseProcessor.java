package dev.trawl.parse.internal;

import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.streams.Outputs;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Writes a page's listings, its outcome and the fact that it was seen, in one transaction. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class ParseProcessor implements Processor<String, byte[], String, byte[]> {
    private final Cluster cluster;
    private final ReadAhead pages;
    private ProcessorContext<String, byte[]> context;
    private Outputs outputs;
    private SeenPages seen;

    ParseProcessor(Cluster cluster, ReadAhead pages) {
        this.cluster = cluster;
        this.pages = pages;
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
        outputs.guard(record, () -> {
            if (record.value() == null) {
                throw new BadRecordException("it has no value");
            }
            write(pages.take(record.value()));
        });
    }

    private void write(Parsed parsed) {
        PageUrl page = parsed.page();
        if (!seen.add(page, context.currentSystemTimeMs())) {
            Meters.count("parse.repeats", 1);
            return;
        }
        for (Parsed.Event event : parsed.events()) {
            if (event.topic() == Topic.LISTINGS) {
                outputs.listing(page.getSearchId(), event.key(), event.value());
            } else {
                outputs.send(event.topic(), event.key(), event.value());
            }
        }
        Meters.count("parse.pages", 1, "result", Meters.label(parsed.result()));
        Meters.count("parse.listings", parsed.listings());
        if (page.getUrgent()) {
            context.commit();
        }
    }
}
