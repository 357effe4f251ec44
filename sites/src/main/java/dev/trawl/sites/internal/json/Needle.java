package dev.trawl.sites.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One or several texts to search for in one pass. It skips by pairs of bytes, as Wu and Manber's method does. */
public final class Needle {
    private static final int SLOTS = 1 << 12;

    private final List<byte[]> texts;
    private final int shortest;

    /** For each pair, how far the end of a match must be beyond it, at least. */
    private final int[] skips = new int[SLOTS];

    public Needle(String... texts) {
        this.texts = Stream.of(texts).map(text -> text.getBytes(UTF_8)).toList();
        shortest = this.texts.stream().mapToInt(text -> text.length).min().orElseThrow();
        Arrays.fill(skips, shortest - 1);
        for (byte[] text : this.texts) {
            for (int end = 1; end < shortest; end++) {
                int slot = slot(text[end - 1], text[end]);
                skips[slot] = Math.min(skips[slot], shortest - 1 - end);
            }
        }
    }

    private static int slot(byte first, byte second) {
        return (first << 5 ^ second) & (SLOTS - 1);
    }

    int length() {
        return shortest;
    }

    int find(Bytes page, int from) {
        byte[] array = page.array;
        int[] table = skips;
        int stride = shortest - 1;
        int limit = page.offset + page.length();
        int end = page.offset + from + stride;
        while (end < limit) {
            int skip = stride == 0 ? 0 : table[slot(array[end - 1], array[end])];
            if (skip == 0) {
                if (anyStartsAt(array, end - stride, limit)) {
                    return end - stride - page.offset;
                }
                end++;
            } else if (skip == stride) {
                // The usual case, kept apart so that the processor can run ahead without waiting for the table.
                end += stride;
            } else {
                end += skip;
            }
        }
        return -1;
    }

    private boolean anyStartsAt(byte[] array, int start, int limit) {
        for (byte[] text : texts) {
            if (array[start] == text[0]
                    && Arrays.equals(array, start, Math.min(limit, start + text.length), text, 0, text.length)) {
                return true;
            }
        }
        return false;
    }
}
