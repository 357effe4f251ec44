package dev.trawl.sink.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** The bytes that continue a file: a body that stays, and a closing tail that the next append replaces. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record Appendix(byte[] body, byte[] tail) {
    static Appendix of(Renderer renderer, GrowingFile.Mark mark, List<byte[]> rows, boolean gzip) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Renderer.Document document = mark.end().at() == 0
                ? renderer.begin(out)
                : renderer.resume(out, mark.hasRows(), mark.end().anchor());
        for (byte[] row : rows) {
            document.append(row, 0, row.length);
        }
        document.flush();
        byte[] body = out.toByteArray();
        out.reset();
        document.end();
        byte[] tail = out.toByteArray();
        // A gzip file is a series of members (RFC 1952, section 2.2), so the tail can have its own.
        return gzip ? new Appendix(member(body), tail.length == 0 ? tail : member(tail)) : new Appendix(body, tail);
    }

    private static byte[] member(byte[] bytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
            gzip.write(bytes);
        }
        return out.toByteArray();
    }

    byte[] whole() {
        return ByteBuffer.allocate(body.length + tail.length)
                .put(body)
                .put(tail)
                .array();
    }
}
