package dev.trawl.producer.internal;

import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.producer.Intake;
import dev.trawl.schemas.internal.streams.Outputs;
import dev.trawl.sites.internal.request.SearchIds;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Reads each request and passes it on under its search's id, so that it meets that search's outcomes. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class IntakeProcessor implements Processor<String, byte[], String, byte[]> {
    static final String NAME = "intake";

    private final Cluster cluster;
    private ProcessorContext<String, byte[]> context;
    private Outputs outputs;

    IntakeProcessor(Cluster cluster) {
        this.cluster = cluster;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        outputs = new Outputs(context, cluster, NAME);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        outputs.decode(record, SearchRequest.class).ifPresent(request -> {
            String id = request.getId() == null ? record.key() : request.getId();
            outputs.send(Topic.SEARCH_INTAKE, id == null ? SearchIds.random() : id, new Intake(request, null));
        });
        context.commit();
    }
}
