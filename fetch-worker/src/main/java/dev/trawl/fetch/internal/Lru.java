package dev.trawl.fetch.internal;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A map that forgets its least recently used values once their weights, which must not change, pass a limit. */
final class Lru<K, V> {
    private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final long limit;
    private final ToLongFunction<V> weigher;
    private long weight;

    Lru(long limit, ToLongFunction<V> weigher) {
        this.limit = limit;
        this.weigher = weigher;
    }

    @Nullable
    V get(K key) {
        return entries.get(key);
    }

    void put(K key, V value) {
        remove(key);
        entries.put(key, value);
        weight += weigher.applyAsLong(value);
        for (Iterator<V> eldest = entries.values().iterator(); weight > limit; eldest.remove()) {
            weight -= weigher.applyAsLong(eldest.next());
        }
    }

    void remove(K key) {
        V old = entries.remove(key);
        if (old != null) {
            weight -= weigher.applyAsLong(old);
        }
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }
}
