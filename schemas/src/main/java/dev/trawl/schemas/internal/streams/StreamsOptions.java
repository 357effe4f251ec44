package dev.trawl.schemas.internal.streams;

import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.Topics;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Where and how a Streams stage runs.
 *
 * @param stateDir holds local copies only: the topics have all the state
 * @param inMemory keeps small stores on the heap, which starts faster, and no store from one run to the next
 * @param replication of the stores' changelogs
 */
public record StreamsOptions(Path stateDir, boolean inMemory, int threads, int replication) {
    /** For one broker in the same process. */
    public static StreamsOptions local(Path stateDir) {
        return new StreamsOptions(stateDir, true, 1, 1);
    }

    /** A store of text keys and encoded values, backed by a changelog. */
    public StoreBuilder<KeyValueStore<String, byte[]>> store(String name) {
        KeyValueBytesStoreSupplier supplier = inMemory
                ? new SpillingStore.Supplier(name, stateDir.resolve("spilled"))
                : Stores.persistentKeyValueStore(name);
        return Stores.keyValueStoreBuilder(supplier, Serdes.String(), Serdes.ByteArray())
                .withLoggingEnabled(Map.of(
                        "max.message.bytes",
                        Integer.toString(Topic.MAX_RECORD_BYTES),
                        // Only closed segments are compacted, and a store is filled from all that is left.
                        "segment.bytes",
                        Integer.toString(2 * Topic.MAX_RECORD_BYTES),
                        "min.insync.replicas",
                        Integer.toString(Topics.inSync(replication))));
    }
}
