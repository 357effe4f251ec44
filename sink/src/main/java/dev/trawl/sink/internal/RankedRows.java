package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts rows in rank order and drops repeats, exactly and in bounded memory.
 *
 * <p>A row's <i>place</i> is its rank and then its arrival number, encoded so that byte order is the wanted order. Rows
 * are sorted by place. Keys are sorted apart from them, by key and then place, so that every entry but the first of a
 * key is a repeat. The repeats' places are sorted in turn, and skipped as the rows go by. So a row, which is large, goes
 * to disk at most once.
 */
final class RankedRows implements Closeable {
    private static final byte RANK_ENDS = 0;
    private static final byte RANK_GOES_ON = 1;
    private static final int RANK_STEP_BYTES = 1 + Integer.BYTES;
    private static final int PLACE_END_BYTES = 1 + Long.BYTES;

    private final Sorter rows;
    private final Sorter keys;
    private final Sorter repeats;
    private long arrivals;

    /** The first rows, in order. */
    final class Cursor {
        private final long repeatCount = findRepeats();
        private final Sorter.Cursor skips = repeats.sorted();
        private final Sorter.Cursor sorted = rows.sorted();
        private byte @Nullable [] skip = skips.next();
        private long left;

        private Cursor(long limit) throws IOException {
            left = limit;
        }

        /** Among all rows, whatever the limit. */
        long repeats() {
            return repeatCount;
        }

        /** A row's parts, each after its length as an int; null after the last row. */
        @Nullable
        ByteBuffer next() throws IOException {
            while (left > 0) {
                byte[] row = sorted.next();
                if (row == null) {
                    return null;
                }
                int placeBytes = placeBytes(row);
                if (skip == null || !Arrays.equals(row, 0, placeBytes, skip, 0, skip.length)) {
                    left--;
                    return ByteBuffer.wrap(row).position(placeBytes);
                }
                skip = skips.next();
            }
            return null;
        }
    }

    RankedRows(Path spillFolder, int memoryBytes) {
        rows = new Sorter(spillFolder, memoryBytes / 2);
        keys = new Sorter(spillFolder, memoryBytes / 4);
        repeats = new Sorter(spillFolder, memoryBytes / 4);
    }

    /** A row with no key is never a repeat. */
    void add(@Nullable String key, List<Integer> rank, byte[][] parts) throws IOException {
        int placeBytes = rank.size() * RANK_STEP_BYTES + PLACE_END_BYTES;
        int rowBytes = placeBytes;
        for (byte[] part : parts) {
            rowBytes += Integer.BYTES + part.length;
        }
        ByteBuffer row = ByteBuffer.allocate(rowBytes);
        for (int number : rank) {
            row.put(RANK_GOES_ON).putInt(number ^ Integer.MIN_VALUE);
        }
        row.put(RANK_ENDS).putLong(arrivals++);
        for (byte[] part : parts) {
            row.putInt(part.length).put(part);
        }
        rows.add(row.array());
        if (key != null) {
            byte[] text = key.getBytes(UTF_8);
            keys.add(ByteBuffer.allocate(Integer.BYTES + text.length + placeBytes)
                    .putInt(text.length)
                    .put(text)
                    .put(row.array(), 0, placeBytes)
                    .array());
        }
    }

    /** Nothing may be added afterwards. */
    Cursor first(long limit) throws IOException {
        return new Cursor(limit);
    }

    private long findRepeats() throws IOException {
        long count = 0;
        Sorter.Cursor sorted = keys.sorted();
        byte[] previous = {};
        for (byte[] entry = sorted.next(); entry != null; entry = sorted.next()) {
            int keyEnd = Integer.BYTES + ByteBuffer.wrap(entry).getInt();
            if (previous.length > keyEnd && Arrays.equals(entry, 0, keyEnd, previous, 0, keyEnd)) {
                repeats.add(Arrays.copyOfRange(entry, keyEnd, entry.length));
                count++;
            }
            previous = entry;
        }
        keys.close();
        return count;
    }

    private static int placeBytes(byte[] row) {
        int at = 0;
        while (row[at] == RANK_GOES_ON) {
            at += RANK_STEP_BYTES;
        }
        return at + PLACE_END_BYTES;
    }

    @Override
    public void close() throws IOException {
        try (rows;
                keys) {
            repeats.close();
        }
    }
}
