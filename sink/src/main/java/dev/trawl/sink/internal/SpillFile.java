package dev.trawl.sink.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sorted runs of byte strings, one after another in a temporary file. It uses RandomAccessFile because an interrupt
 * would close a channel, and the rows of an interrupted search must still be read.
 */
final class SpillFile implements Closeable {
    private static final int WRITE_BUFFER_BYTES = 256 * 1024;

    private final Path path;
    private final RandomAccessFile file;
    private final boolean unlinked;
    private final List<Long> runEnds = new ArrayList<>();

    SpillFile(Path folder) throws IOException {
        path = Files.createTempFile(folder, ".trawl-", ".tmp");
        try {
            file = new RandomAccessFile(path.toFile(), "rw");
        } finally {
            // Where an open file can be deleted, not even a killed process leaves it behind.
            unlinked = path.toFile().delete();
        }
    }

    /** All runs are written before any is read. */
    void writeRun(List<byte[]> entries) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(WRITE_BUFFER_BYTES);
        for (byte[] entry : entries) {
            if (buffer.remaining() < Integer.BYTES + entry.length) {
                drain(buffer);
            }
            buffer.putInt(entry.length);
            if (buffer.remaining() >= entry.length) {
                buffer.put(entry);
            } else {
                drain(buffer);
                file.write(entry);
            }
        }
        drain(buffer);
        runEnds.add(file.getFilePointer());
    }

    private void drain(ByteBuffer buffer) throws IOException {
        file.write(buffer.array(), buffer.arrayOffset(), buffer.position());
        buffer.clear();
    }

    /** A cursor for each run. Their buffers share the given memory, down to a disk block each. */
    List<Sorter.Cursor> runs(int memoryBytes) {
        int bufferBytes = Math.max(4096, Math.min(65_536, memoryBytes / Math.max(1, runEnds.size())));
        List<Sorter.Cursor> runs = new ArrayList<>();
        long start = 0;
        for (long end : runEnds) {
            runs.add(new Run(start, end, bufferBytes));
            start = end;
        }
        return runs;
    }

    @Override
    public void close() throws IOException {
        file.close();
        if (!unlinked) {
            Files.deleteIfExists(path);
        }
    }

    private final class Run implements Sorter.Cursor {
        private final ByteBuffer buffer;
        private final long end;
        private long position;

        Run(long start, long end, int bufferBytes) {
            position = start;
            this.end = end;
            buffer = ByteBuffer.allocate(bufferBytes).limit(0);
        }

        @Override
        public byte @Nullable [] next() throws IOException {
            if (buffer.remaining() < Integer.BYTES) {
                refill();
            }
            if (!buffer.hasRemaining()) {
                return null;
            }
            byte[] entry = new byte[buffer.getInt()];
            int buffered = Math.min(entry.length, buffer.remaining());
            buffer.get(entry, 0, buffered);
            if (buffered < entry.length) {
                read(entry, buffered, entry.length - buffered);
            }
            return entry;
        }

        private void refill() throws IOException {
            int kept = buffer.compact().position();
            int length = (int) Math.min(buffer.remaining(), end - position);
            read(buffer.array(), buffer.arrayOffset() + kept, length);
            buffer.position(kept + length).flip();
        }

        private void read(byte[] into, int offset, int length) throws IOException {
            file.seek(position);
            file.readFully(into, offset, length);
            position += length;
        }
    }
}
