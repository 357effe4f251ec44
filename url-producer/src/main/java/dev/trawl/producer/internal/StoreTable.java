package dev.trawl.producer.internal;

import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.internal.BadRecordException;
import dev.trawl.schemas.internal.Codec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A table in a Streams store. */
final class StoreTable<V extends SpecificRecordBase> implements Table<V> {
    private final KeyValueStore<String, byte[]> store;
    private final Codec<V> codec;

    StoreTable(ProcessorContext<?, ?> context, String name, Class<V> type) {
        store = context.getStateStore(name);
        codec = Codec.of(type);
    }

    @Override
    public @Nullable V get(String key) {
        byte[] bytes = store.get(key);
        return bytes == null ? null : decode(bytes);
    }

    @Override
    public void put(String key, V value) {
        store.put(key, codec.encode(value));
    }

    @Override
    public void delete(String key) {
        store.delete(key);
    }

    @Override
    public void deletePrefix(String prefix) {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries =
                store.prefixScan(prefix, Serdes.String().serializer())) {
            entries.forEachRemaining(entry -> keys.add(entry.key));
        }
        keys.forEach(store::delete);
    }

    @Override
    public List<Map.Entry<String, V>> scan(String prefix, String from, int limit) {
        List<Map.Entry<String, V>> found = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.range(from, null)) {
            while (found.size() < limit
                    && entries.hasNext()
                    && entries.peekNextKey().startsWith(prefix)) {
                KeyValue<String, byte[]> entry = entries.next();
                found.add(Map.entry(entry.key, codec.decode(entry.value)));
            }
        }
        return found;
    }

    @Override
    public void forEach(BiConsumer<String, V> action) {
        try (KeyValueIterator<String, byte[]> entries = store.all()) {
            entries.forEachRemaining(entry -> action.accept(entry.key, decode(entry.value)));
        }
    }

    /** Stops the stage, since the record in hand is not at fault and must not become a dead letter. */
    private V decode(byte[] bytes) {
        try {
            return codec.decode(bytes);
        } catch (BadRecordException e) {
            throw new SerializationException(
                    "An entry of " + store.name() + " cannot be read: " + e.getMessage() + ".");
        }
    }
}
