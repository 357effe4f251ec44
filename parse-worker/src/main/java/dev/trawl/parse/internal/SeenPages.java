package dev.trawl.parse.internal;

import dev.trawl.schemas.PageUrl;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** Remembers each page's latest attempt, since a fetch worker that crashed may deliver one twice. */
final class SeenPages {
    static final String STORE = "seen";
    /** A day longer than page-urls keeps a record: after that, no copy can arrive. */
    static final Duration RETENTION = Duration.ofDays(8);

    // An entry is the format's version, the attempt and the time.
    private static final byte VERSION = 1;
    private static final int ATTEMPT_AT = 1;
    private static final int TIME_AT = 5;
    private static final int ENTRY_BYTES = 13;
    private static final int ENTRIES_PER_SWEEP = 20_000;

    private final KeyValueStore<String, byte[]> store;
    private @Nullable String sweepFrom;

    SeenPages(KeyValueStore<String, byte[]> store) {
        this.store = store;
    }

    /** Returns whether the attempt is new. */
    boolean add(PageUrl page, long nowMs) {
        byte[] entry = store.get(page.getPageId());
        if (entry != null && ByteBuffer.wrap(entry).getInt(ATTEMPT_AT) >= page.getAttempt()) {
            return false;
        }
        store.put(
                page.getPageId(),
                ByteBuffer.allocate(ENTRY_BYTES)
                        .put(VERSION)
                        .putInt(page.getAttempt())
                        .putLong(nowMs)
                        .array());
        return true;
    }

    /** Deletes the expired among the next entries, going round the store. */
    void sweep(long nowMs) {
        List<String> expired = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.range(sweepFrom, null)) {
            for (int i = 0; i < ENTRIES_PER_SWEEP && entries.hasNext(); i++) {
                KeyValue<String, byte[]> entry = entries.next();
                if (nowMs - ByteBuffer.wrap(entry.value).getLong(TIME_AT) > RETENTION.toMillis()) {
                    expired.add(entry.key);
                }
            }
            sweepFrom = entries.hasNext() ? entries.next().key : null;
        }
        expired.forEach(store::delete);
    }
}
