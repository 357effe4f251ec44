package dev.trawl.schemas.internal;

import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Collects one encoded value, for one thread. The first long array, which is usually a page's body, is copied only
 * once, at the end, so it must not change before then.
 */
final class Encoded extends OutputStream {
    private static final int LONG_BYTES = 4096;
    private static final ByteBuffer NOTHING = ByteBuffer.allocate(0);

    private byte[] buffer = new byte[1024];
    private int count;
    private ByteBuffer borrowed = NOTHING;
    private int borrowedAt;

    @Override
    public void write(int octet) {
        makeRoom(1);
        buffer[count++] = (byte) octet;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        if (length >= LONG_BYTES && !borrowed.hasRemaining()) {
            borrowed = ByteBuffer.wrap(bytes, offset, length);
            borrowedAt = count;
        } else {
            makeRoom(length);
            System.arraycopy(bytes, offset, buffer, count, length);
            count += length;
        }
    }

    byte[] toByteArray() {
        int length = borrowed.remaining();
        if (length == 0) {
            return Arrays.copyOf(buffer, count);
        }
        return ByteBuffer.allocate(count + length)
                .put(buffer, 0, borrowedAt)
                .put(borrowed.duplicate())
                .put(buffer, borrowedAt, count - borrowedAt)
                .array();
    }

    private void makeRoom(int length) {
        if (length > buffer.length - count) {
            buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, count + length));
        }
    }
}
