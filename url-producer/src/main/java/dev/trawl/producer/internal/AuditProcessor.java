package dev.trawl.producer.internal;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.streams.Outputs;
import java.util.Locale;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Statuses and definitions are only looked up, and their readers pass over what they cannot read. This reports it. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class AuditProcessor implements Processor<String, byte[], String, byte[]> {
    private final Cluster cluster;
    private final String name;
    private final Class<? extends SpecificRecordBase> type;
    private Outputs outputs;

    private AuditProcessor(Cluster cluster, String name, Class<? extends SpecificRecordBase> type) {
        this.cluster = cluster;
        this.name = name;
        this.type = type;
    }

    static void addTo(Topology topology, Cluster cluster, Topic topic, Class<? extends SpecificRecordBase> type) {
        String name = "audit-" + topic.name().toLowerCase(Locale.ROOT);
        Outputs.source(topology, cluster, topic);
        topology.addProcessor(name, () -> new AuditProcessor(cluster, name, type), topic.name());
        Outputs.declare(topology, cluster, name);
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        outputs = new Outputs(context, cluster, name);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        if (record.value() != null) {
            outputs.guard(record, () -> cluster.decode(type, record.value()));
        }
    }
}
