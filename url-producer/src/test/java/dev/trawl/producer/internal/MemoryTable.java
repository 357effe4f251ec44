package dev.trawl.producer.internal;

import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.internal.Codec;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.avro.specific.SpecificRecordBase;

/** Keeps values encoded, as a store does, so that a change that was not put back is lost here too. */
final class MemoryTable<V extends SpecificRecordBase> implements Table<V> {
    final TreeMap<String, byte[]> entries = new TreeMap<>();
    private final Codec<V> codec;

    MemoryTable(Class<V> type) {
        codec = Codec.of(type);
    }

    @Override
    public V get(String key) {
        return entries.containsKey(key) ? codec.decode(entries.get(key)) : null;
    }

    @Override
    public void put(String key, V value) {
        entries.put(key, codec.encode(value));
    }

    @Override
    public void delete(String key) {
        entries.remove(key);
    }

    @Override
    public void deletePrefix(String prefix) {
        entries.keySet().removeIf(key -> key.startsWith(prefix));
    }

    @Override
    public List<Map.Entry<String, V>> scan(String prefix, String from, int limit) {
        return entries.tailMap(from).keySet().stream()
                .takeWhile(key -> key.startsWith(prefix))
                .limit(limit)
                .map(key -> Map.entry(key, get(key)))
                .toList();
    }

    @Override
    public void forEach(BiConsumer<String, V> action) {
        entries.forEach((key, value) -> action.accept(key, codec.decode(value)));
    }
}
