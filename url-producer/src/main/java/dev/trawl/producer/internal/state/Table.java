package dev.trawl.producer.internal.state;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Values by key. A value that was read is the reader's own: a change counts only once it is put back. */
public interface Table<V> {
    @Nullable
    V get(String key);

    void put(String key, V value);

    void delete(String key);

    void deletePrefix(String prefix);

    /** The first entries whose keys start with the prefix, from a key onwards, in the order of their keys' bytes. */
    List<Map.Entry<String, V>> scan(String prefix, String from, int limit);

    void forEach(BiConsumer<String, V> action);
}
