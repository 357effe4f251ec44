package dev.trawl.sink.internal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** An external merge sort of byte strings, as unsigned bytes. It touches no disk until its memory is full. */
final class Sorter implements Closeable {
    /** An array's header, its padding and the reference to it. */
    private static final int ENTRY_OVERHEAD_BYTES = 28;

    private final Path spillFolder;
    private final int memoryBytes;
    private final List<byte[]> held = new ArrayList<>();
    private long heldBytes;
    private @Nullable SpillFile spilled;

    interface Cursor {
        /** The next entry, or null after the last. */
        byte @Nullable [] next() throws IOException;
    }

    Sorter(Path spillFolder, int memoryBytes) {
        this.spillFolder = spillFolder;
        this.memoryBytes = memoryBytes;
    }

    void add(byte[] entry) throws IOException {
        held.add(entry);
        heldBytes += entry.length + ENTRY_OVERHEAD_BYTES;
        if (heldBytes > memoryBytes) {
            if (spilled == null) {
                spilled = new SpillFile(spillFolder);
            }
            held.sort(Arrays::compareUnsigned);
            spilled.writeRun(held);
            held.clear();
            heldBytes = 0;
        }
    }

    /** Every entry, in order. Nothing may be added afterwards. */
    Cursor sorted() throws IOException {
        held.sort(Arrays::compareUnsigned);
        Iterator<byte[]> rest = held.iterator();
        Cursor inMemory = () -> rest.hasNext() ? rest.next() : null;
        if (spilled == null) {
            return inMemory;
        }
        Merge merge = new Merge();
        merge.advance(inMemory);
        for (Cursor run : spilled.runs(memoryBytes / 2)) {
            merge.advance(run);
        }
        return merge;
    }

    @Override
    public void close() throws IOException {
        held.clear();
        if (spilled != null) {
            spilled.close();
            spilled = null;
        }
    }

    private static final class Merge implements Cursor {
        @SuppressWarnings("ArrayRecordComponent") // Never compared for equality.
        private record Head(byte[] entry, Cursor run) {}

        private final PriorityQueue<Head> heads =
                new PriorityQueue<>((a, b) -> Arrays.compareUnsigned(a.entry(), b.entry()));
        private @Nullable Cursor current;

        void advance(Cursor run) throws IOException {
            byte[] entry = run.next();
            if (entry != null) {
                heads.add(new Head(entry, run));
            }
        }

        @Override
        public byte @Nullable [] next() throws IOException {
            // Pages arrive nearly in order, so the run that gave the last entry mostly gives the next one too.
            byte[] entry = current == null ? null : current.next();
            if (current != null && entry != null) {
                Head rival = heads.peek();
                if (rival == null || Arrays.compareUnsigned(entry, rival.entry()) <= 0) {
                    return entry;
                }
                heads.add(new Head(entry, current));
            }
            Head least = heads.poll();
            current = least == null ? null : least.run();
            return least == null ? null : least.entry();
        }
    }
}
