package dev.trawl.schemas.internal.streams;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * A store that starts on the heap, which is quick to open, and moves to a scratch file once it is large. Either way it
 * lasts only as long as its task: its changelog fills it again. It belongs to one thread at a time.
 */
@SuppressWarnings("NullAway") // In Kafka's interface, null is an absent value or an open end.
final class SpillingStore implements KeyValueStore<Bytes, byte[]> {
    static final long HEAP_BYTES = 12 << 20;

    /** A tree's node, and the headers of two arrays. */
    private static final int ENTRY_OVERHEAD_BYTES = 80;

    private final String name;
    private final Path folder;
    private final long heapBytes;
    private final Position position = Position.emptyPosition();
    private final NavigableMap<byte[], byte[]> heap = new TreeMap<>(Arrays::compareUnsigned);
    private long used;
    private @Nullable ScratchDb disk;
    private String task = "";
    private volatile boolean open;

    SpillingStore(String name, Path folder, long heapBytes) {
        this.name = name;
        this.folder = folder;
        this.heapBytes = heapBytes;
    }

    record Supplier(String name, Path folder) implements KeyValueBytesStoreSupplier {
        @Override
        public KeyValueStore<Bytes, byte[]> get() {
            return new SpillingStore(name, folder, HEAP_BYTES);
        }

        @Override
        public String metricsScope() {
            return "spilling";
        }
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        task = context.applicationId() + "-" + context.taskId();
        context.register(root, (key, value) -> put(Bytes.wrap(key), value));
        open = true;
    }

    @Override
    public byte[] get(Bytes key) {
        return disk == null ? heap.get(key.get()) : disk.get(key.get());
    }

    @Override
    public void put(Bytes key, byte[] value) {
        if (disk != null) {
            disk.put(key.get(), value);
            return;
        }
        used += weight(key, value) - weight(key, value == null ? heap.remove(key.get()) : heap.put(key.get(), value));
        if (used > heapBytes) {
            disk = new ScratchDb(folder.resolve(task + "-" + name));
            heap.forEach(disk::put);
            heap.clear();
        }
    }

    private static long weight(Bytes key, byte[] value) {
        return value == null ? 0 : ENTRY_OVERHEAD_BYTES + key.get().length + value.length;
    }

    @Override
    public byte[] putIfAbsent(Bytes key, byte[] value) {
        byte[] known = get(key);
        if (known == null) {
            put(key, value);
        }
        return known;
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        entries.forEach(entry -> put(entry.key, entry.value));
    }

    @Override
    public byte[] delete(Bytes key) {
        byte[] known = get(key);
        put(key, null);
        return known;
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> all() {
        return range(null, null);
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
        return scan(
                from == null ? new byte[0] : from.get(),
                key -> to == null || Arrays.compareUnsigned(key, to.get()) <= 0);
    }

    @Override
    public <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(P prefix, S serializer) {
        byte[] start = serializer.serialize(null, prefix);
        return scan(
                start,
                key -> key.length >= start.length && Arrays.equals(key, 0, start.length, start, 0, start.length));
    }

    /** Reads a batch at a time, so it holds no resource, and the store may change meanwhile. */
    private KeyValueIterator<Bytes, byte[]> scan(byte[] start, Predicate<byte[]> wanted) {
        return new KeyValueIterator<>() {
            private static final int BATCH = 256;

            private final Deque<Map.Entry<byte[], byte[]>> ahead = new ArrayDeque<>();
            private byte[] from = start;

            @Override
            public boolean hasNext() {
                if (ahead.isEmpty()) {
                    if (disk == null) {
                        heap.tailMap(from).entrySet().stream()
                                .limit(BATCH)
                                .forEach(entry -> ahead.add(Map.entry(entry.getKey(), entry.getValue())));
                    } else {
                        ahead.addAll(disk.read(from, BATCH));
                    }
                }
                return !ahead.isEmpty() && wanted.test(ahead.getFirst().getKey());
            }

            @Override
            public Bytes peekNextKey() {
                if (!hasNext()) {
                    throw new java.util.NoSuchElementException();
                }
                return Bytes.wrap(ahead.getFirst().getKey());
            }

            @Override
            public KeyValue<Bytes, byte[]> next() {
                Bytes key = peekNextKey();
                // The least key after this one.
                from = Arrays.copyOf(key.get(), key.get().length + 1);
                return KeyValue.pair(key, ahead.removeFirst().getValue());
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public long approximateNumEntries() {
        return disk == null ? heap.size() : disk.size();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Position getPosition() {
        return position;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
        heap.clear();
        used = 0;
        if (disk != null) {
            disk.close();
            disk = null;
        }
    }
}
