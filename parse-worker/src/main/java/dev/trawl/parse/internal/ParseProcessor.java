package dev.trawl.parse.internal;

import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Cluster;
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
        RawPage raw = outputs.decode(record, RawPage.class).orElse(null);
        if (raw == null || !seen.add(raw.getPage(), context.currentSystemTimeMs())) {
            return;
        }
        PageReader.Result result = reader.read(raw);
        result.listings().forEach(outputs::listing);
        outputs.send(Topic.PAGE_OUTCOMES, raw.getPage().getSearchId(), result.outcome());
        if (raw.getPage().getUrgent()) {
            context.commit();
        }
    }
}
