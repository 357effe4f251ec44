package dev.trawl.sites.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** A page's bytes, searched where they lie. Positions count from the page's start. */
public final class Bytes {
    final byte[] array;
    final int offset;
    private final int length;

    public Bytes(ByteBuffer buffer) {
        length = buffer.remaining();
        if (buffer.hasArray()) {
            array = buffer.array();
            offset = buffer.arrayOffset() + buffer.position();
        } else {
            array = new byte[length];
            offset = 0;
            buffer.duplicate().get(array);
        }
    }

    public int length() {
        return length;
    }

    /** The byte at a position, or -1 outside the page. */
    public int at(int position) {
        return position < 0 || position >= length ? -1 : array[offset + position] & 0xff;
    }

    /** The next position of the needle, or -1. */
    public int indexOf(Needle needle, int from) {
        return needle.find(this, from);
    }

    int skipSpace(int from) {
        int position = from;
        while (at(position) >= 0 && at(position) <= ' ') {
            position++;
        }
        return position;
    }

    /** The part of this range that is in the page, as UTF-8. */
    public String text(int from, int to) {
        return text(from, to, UTF_8);
    }

    public String text(int from, int to, Charset charset) {
        int start = Math.max(0, Math.min(from, length));
        return new String(array, offset + start, Math.max(0, Math.min(to, length) - start), charset);
    }
}
