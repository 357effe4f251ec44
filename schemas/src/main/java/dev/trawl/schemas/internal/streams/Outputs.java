package dev.trawl.schemas.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.DeadLetters;
import dev.trawl.schemas.internal.LaneKeys;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Topic;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Lets a processor write to topics, in its task's transaction. */
public final class Outputs {
    private final ProcessorContext<String, byte[]> context;
    private final Cluster cluster;
    private final String processor;

    public Outputs(ProcessorContext<String, byte[]> context, Cluster cluster, String processor) {
        this.context = context;
        this.cluster = cluster;
        this.processor = processor;
    }

    /** Adds the sinks that a processor will send to, and one for its dead letters. */
    @SuppressWarnings("removal") // The deprecated method is still the one that a partitioner must implement.
    public static void declare(Topology topology, Cluster cluster, String processor, Topic... topics) {
        for (Topic topic : EnumSet.of(Topic.DEAD_LETTERS, topics)) {
            StreamPartitioner<String, byte[]> partitioner = topic == Topic.PAGE_URLS
                    ? (name, key, value, partitions) -> Optional.of(Set.of(LaneKeys.partition(key, partitions)))
                    : (name, key, value, partitions) -> Optional.empty();
            topology.addSink(
                    sink(processor, topic),
                    cluster.name(topic),
                    Serdes.String().serializer(),
                    Serdes.ByteArray().serializer(),
                    partitioner,
                    processor);
        }
    }

    /** Adds a source of text keys and undecoded values. */
    public static void source(Topology topology, Cluster cluster, Topic topic) {
        topology.addSource(
                topic.name(), Serdes.String().deserializer(), Serdes.ByteArray().deserializer(), cluster.name(topic));
    }

    private static String sink(String processor, Topic topic) {
        return processor + "-to-" + topic.name();
    }

    public void send(Topic topic, @Nullable String key, SpecificRecordBase value) {
        forward(topic, key, cluster.encode(topic, value), new RecordHeaders());
    }

    public void delete(Topic topic, String key) {
        forward(topic, key, null, new RecordHeaders());
    }

    public void listing(Listing listing) {
        RecordHeaders headers = new RecordHeaders();
        headers.add(Topic.SEARCH_ID_HEADER, listing.getSearchId().getBytes(UTF_8));
        forward(Topic.LISTINGS, Listings.key(listing), cluster.encode(Topic.LISTINGS, listing), headers);
    }

    /** Decodes the record in hand, or sends it to the dead letters. */
    public <T extends SpecificRecordBase> Optional<T> decode(Record<String, byte[]> record, Class<T> type) {
        try {
            return Optional.of(cluster.decode(type, record.value()));
        } catch (BadRecordException e) {
            deadLetter(record, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    public void deadLetter(Record<String, byte[]> record, String reason) {
        RecordMetadata at = context.recordMetadata().orElseThrow();
        send(
                Topic.DEAD_LETTERS,
                record.key(),
                DeadLetters.of(processor, reason, at.topic(), at.partition(), at.offset(), record.value()));
    }

    private void forward(Topic topic, @Nullable String key, byte @Nullable [] value, RecordHeaders headers) {
        context.forward(new Record<>(key, value, System.currentTimeMillis(), headers), sink(processor, topic));
    }
}
