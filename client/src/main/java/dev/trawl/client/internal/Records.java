package dev.trawl.client.internal;

import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Cluster;
import java.util.Optional;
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
        try {
            return Optional.of(cluster.decode(type, record.value()));
        } catch (BadRecordException e) {
            LOG.warn(
                    "Passing over {}-{} at {}: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    e.getMessage());
            return Optional.empty();
        }
    }
}
