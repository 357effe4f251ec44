package dev.trawl.client.internal;

import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads records on topics that other programs can write to as well. */
final class Records {
    private static final Logger LOG = LoggerFactory.getLogger(Records.class);

    private Records() {}

    static <T extends SpecificRecordBase> Optional<T> decode(
            Cluster cluster, ConsumerRecord<String, byte[]> record, Class<T> type) {
        return decode(cluster, record, type, unknown -> {});
    }

    /** Also tells why, when a record is passed over only because its schema is unknown. */
    static <T extends SpecificRecordBase> Optional<T> decode(
            Cluster cluster, ConsumerRecord<String, byte[]> record, Class<T> type, Consumer<String> unknownSchema) {
        try {
            return Optional.of(cluster.decode(type, record.value()));
        } catch (BadRecordException e) {
            LOG.warn(
                    "Passing over {}-{} at {}: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    e.getMessage());
            if (e instanceof BadRecordException.UnknownSchema) {
                unknownSchema.accept(String.valueOf(e.getMessage()));
            }
            return Optional.empty();
        }
    }
}
