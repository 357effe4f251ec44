package dev.trawl.schemas.internal.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.DeadLetters;
import dev.trawl.schemas.internal.LaneKeys;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Topic;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets a processor write to topics, in its task's transaction. */
public final class Outputs {
    private static final Logger LOG = LoggerFactory.getLogger(Outputs.class);
    private static final int MAX_DEAD_KEY_LENGTH = 10_000;

    private final ProcessorContext<String, byte[]> context;
    private final Cluster cluster;
    private final String processor;
    private final Map<Topic, String> sinks = new EnumMap<>(Topic.class);
    private final Lulls lulls;

    public Outputs(ProcessorContext<String, byte[]> context, Cluster cluster, String processor) {
        this.context = context;
        this.cluster = cluster;
        this.processor = processor;
        lulls = new Lulls(context);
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

    /** Sends a value that is already encoded. */
    public void send(Topic topic, String key, byte[] value) {
        forward(topic, key, value, new RecordHeaders());
    }

    public void delete(Topic topic, String key) {
        forward(topic, key, null, new RecordHeaders());
    }

    public void listing(Listing listing) {
        listing(listing.getSearchId(), Listings.key(listing), cluster.encode(Topic.LISTINGS, listing));
    }

    public void listing(String searchId, String key, byte[] value) {
        RecordHeaders headers = new RecordHeaders();
        headers.add(Topic.SEARCH_ID_HEADER, searchId.getBytes(UTF_8));
        forward(Topic.LISTINGS, key, value, headers);
    }

    public void change(ListingChange change) {
        RecordHeaders headers = new RecordHeaders();
        headers.add(Topic.TRACK_HEADER, change.getTrack().getBytes(UTF_8));
        forward(
                Topic.LISTING_CHANGES,
                Listings.key(change.getListing()),
                cluster.encode(Topic.LISTING_CHANGES, change),
                headers);
    }

    /**
     * Does the work for the record in hand. If the record is at fault it goes to the dead letters, as it would otherwise
     * stop the stage at every start. Trouble with Kafka is not the record's fault.
     */
    public void guard(Record<String, byte[]> record, Runnable work) {
        try {
            work.run();
        } catch (KafkaException e) {
            throw e;
        } catch (BadRecordException e) {
            deadLetter(record, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            LOG.debug("{} failed on a record", processor, e);
            deadLetter(record, e.toString());
        }
    }

    private void deadLetter(Record<String, byte[]> record, String reason) {
        RecordMetadata at = context.recordMetadata().orElseThrow();
        send(
                Topic.DEAD_LETTERS,
                record.key() == null || record.key().length() > MAX_DEAD_KEY_LENGTH ? null : record.key(),
                DeadLetters.of(processor, reason, at.topic(), at.partition(), at.offset(), record.value()));
    }

    private void forward(Topic topic, @Nullable String key, byte @Nullable [] value, RecordHeaders headers) {
        long now = System.currentTimeMillis();
        lulls.wrote(now);
        context.forward(
                new Record<>(key, value, now, headers), sinks.computeIfAbsent(topic, unused -> sink(processor, topic)));
    }
}
