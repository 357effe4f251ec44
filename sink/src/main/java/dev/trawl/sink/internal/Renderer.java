package dev.trawl.sink.internal;

import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One format, and nothing about files. A row's bytes do not depend on its place, so it is rendered once, on arrival,
 * and put in order later. For one thread.
 */
interface Renderer {
    /** Throws {@link IllegalArgumentException} if the format cannot hold one of the cells. */
    byte[] row(Listing listing, @Nullable Object[] cells) throws IOException;

    /** Writes the header. */
    Document begin(OutputStream out) throws IOException;

    /** Goes on with a document whose footer has been cut off, and which now ends with these bytes. */
    Document resume(OutputStream out, boolean hasRows, byte[] ending) throws IOException;

    /** Rendered rows between a header and a footer. */
    interface Document {
        void append(byte[] bytes, int offset, int length) throws IOException;

        /** Writes any rows that are held back. */
        default void flush() throws IOException {}

        /** Writes the footer, and leaves the stream open. */
        void end() throws IOException;
    }

    static Renderer of(Format format, List<Column> columns, ExportOptions options) {
        return switch (format) {
            case CSV -> new DelimitedRenderer(',', LineDelimiter.CRLF, columns, options);
            case TSV -> new DelimitedRenderer('\t', LineDelimiter.LF, columns, options);
            case JSON -> JsonRenderer.array(columns);
            case JSONL -> JsonRenderer.lines(columns);
            case XML -> new XmlRenderer(columns);
            case AVRO -> new AvroRenderer(columns);
        };
    }
}
