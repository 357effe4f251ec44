package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** The text round a text format's rows: before them, between two of them, and after them. */
record Frame(String header, String separator, String footer) {
    Renderer.Document begin(OutputStream out) throws IOException {
        out.write(header.getBytes(UTF_8));
        return resume(out, false);
    }

    Renderer.Document resume(OutputStream out, boolean hadRows) {
        byte[] between = separator.getBytes(UTF_8);
        return new Renderer.Document() {
            private boolean hasRows = hadRows;

            @Override
            public void append(byte[] bytes, int offset, int length) throws IOException {
                if (hasRows && between.length > 0) {
                    out.write(between);
                }
                hasRows = true;
                out.write(bytes, offset, length);
            }

            @Override
            public void end() throws IOException {
                // With no rows, the footer follows on the header's line: [].
                out.write((hasRows ? footer : footer.stripLeading()).getBytes(UTF_8));
            }
        };
    }
}
