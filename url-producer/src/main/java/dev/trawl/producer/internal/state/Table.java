package dev.trawl.producer.internal.state;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Values by key. A value that was read is the reader's own: a change counts only once it is put back. */
public interface Table<V> {
    @Nullable
    V get(String key);

    void put(String key, V value);

    void delete(String key);

    void deletePrefix(String prefix);

    void forEach(BiConsumer<String, V> action);
}
