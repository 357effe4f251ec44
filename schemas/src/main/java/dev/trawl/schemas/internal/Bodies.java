package dev.trawl.schemas.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Undoes the content codings of a raw page's body, in memory that its size limit bounds. */
public final class Bodies {
    private static final int MAX_CODINGS = 6;
    private static final int MAX_ARRAY_BYTES = Integer.MAX_VALUE - 16;

    private Bodies() {}

    /**
     * Gives an array-backed buffer, which shares the array of a body that had no coding. The body's position stays.
     *
     * @param encodings the codings in the order applied
     */
    public static ByteBuffer decode(ByteBuffer body, List<String> encodings, long maxBytes) throws UnreadableException {
        return decode(body, encodings, maxBytes, byte[]::new);
    }

    /** The same, where the result may lie in an array from {@code room}, which gives one of at least some length. */
    public static ByteBuffer decode(ByteBuffer body, List<String> encodings, long maxBytes, IntFunction<byte[]> room)
            throws UnreadableException {
        if (encodings.size() > MAX_CODINGS) {
            throw unreadable("the body was compressed " + encodings.size() + " times over, and Trawl undoes at most "
                    + MAX_CODINGS + ". Check the server's Content-Encoding header.");
        }
        ByteBuffer bytes = arrayBacked(body);
        for (int i = encodings.size() - 1; i >= 0 && bytes.hasRemaining(); i--) {
            String name = encodings.get(i).strip().toLowerCase(Locale.ROOT);
            if (!name.isEmpty() && !name.equals("identity")) {
                // An inner layer may be slightly larger than the page that it holds.
                bytes = i == 0
                        ? undo(name, bytes, maxBytes, 0, room)
                        : undo(name, bytes, maxBytes, 1024 + maxBytes / 100, byte[]::new);
            }
        }
        if (bytes.remaining() > maxBytes) {
            throw new UnreadableException(tooLarge(maxBytes));
        }
        return bytes;
    }

    /** What every stage says of a body past the limit. */
    public static Problem tooLarge(long maxBytes) {
        String message = "the body passed " + size(maxBytes) + ". Raise --max-page-size to allow it.";
        return new Problem(Cause.TOO_LARGE, message, null, null);
    }

    private static ByteBuffer undo(String name, ByteBuffer coded, long maxBytes, long slack, IntFunction<byte[]> room)
            throws UnreadableException {
        ContentCoding coding = ContentCoding.named(name);
        if (coding == null) {
            throw unreadable(
                    "the body has the content coding \"" + name
                            + "\", and Trawl reads only gzip, deflate, br and zstd. Check the server's Content-Encoding header.");
        }
        int limit = (int) Math.min(Math.min(maxBytes, MAX_ARRAY_BYTES) + slack, MAX_ARRAY_BYTES);
        try {
            long declared = coding.declaredSize(coded);
            ByteBuffer quick = coding == ContentCoding.GZIP && declared > 0 && declared <= limit
                    ? QuickGzip.unpack(coded, ByteBuffer.wrap(room.apply((int) declared), 0, (int) declared))
                    : null;
            if (quick != null) {
                return quick;
            }
            try (InputStream in = coding.open(coded)) {
                long guess = declared > 0 ? declared : Math.max(8192, 6L * coded.remaining());
                ByteBuffer plain = readUpTo(in, (int) Math.min(guess, limit), limit);
                if (plain.remaining() == limit && in.read() >= 0) {
                    throw new UnreadableException(tooLarge(maxBytes));
                }
                return plain;
            }
        } catch (IOException | RuntimeException e) {
            throw unreadable("the body is not whole " + name + " data: it is corrupt or cut short. Try again later.");
        }
    }

    private static ByteBuffer readUpTo(InputStream in, int guess, int limit) throws IOException {
        byte[] out = new byte[guess];
        int length = in.readNBytes(out, 0, guess);
        while (length == out.length && length < limit) {
            // Look before growing, so that a right guess costs no copy.
            int next = in.read();
            if (next < 0) {
                break;
            }
            out = Arrays.copyOf(out, (int) Math.min(limit, 2L * length + 8192));
            out[length++] = (byte) next;
            length += in.readNBytes(out, length, out.length - length);
        }
        return ByteBuffer.wrap(out, 0, length);
    }

    private static ByteBuffer arrayBacked(ByteBuffer body) {
        if (body.hasArray()) {
            return body.slice();
        }
        return ByteBuffer.allocate(body.remaining()).put(body.duplicate()).flip();
    }

    /** Spells a limit as it was most likely typed, in either powers of 1,024 or of 1,000. */
    private static String size(long bytes) {
        long kilo = bytes % 1000 == 0 && bytes % (1 << 20) != 0 ? 1000 : 1024;
        if (bytes < kilo) {
            return bytes + " bytes";
        }
        boolean mega = bytes >= kilo * kilo;
        BigDecimal unit = BigDecimal.valueOf(mega ? kilo * kilo : kilo);
        BigDecimal number = BigDecimal.valueOf(bytes).divide(unit, 1, RoundingMode.DOWN);
        return number.stripTrailingZeros().toPlainString() + (mega ? " MB" : " KB");
    }

    private static UnreadableException unreadable(String message) {
        return new UnreadableException(new Problem(Cause.UNREADABLE, message, null, null));
    }

    /** The body is too large, corrupt, cut short or in an unknown coding. */
    public static final class UnreadableException extends Exception {
        private static final long serialVersionUID = 1L;

        private final Problem problem;

        private UnreadableException(Problem problem) {
            super(problem.getMessage());
            this.problem = problem;
        }

        public Problem problem() {
            return problem;
        }
    }
}
