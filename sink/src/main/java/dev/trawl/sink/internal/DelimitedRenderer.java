package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** CSV as in RFC 4180, and TSV with the same quoting. */
final class DelimitedRenderer implements Renderer {
    private final List<Column> columns;
    private final boolean rawCells;
    private final Line line = new Line();
    private final CsvWriter csv;
    private final Frame frame;

    DelimitedRenderer(char separator, LineDelimiter lineEnd, List<Column> columns, ExportOptions options) {
        this.columns = columns;
        rawCells = options.rawCells();
        csv = CsvWriter.builder()
                .fieldSeparator(separator)
                .lineDelimiter(lineEnd)
                // A row of one empty cell would be a blank line, which readers skip.
                .quoteStrategy(columns.size() == 1 ? QuoteStrategies.EMPTY : QuoteStrategies.REQUIRED)
                .bufferSize(0)
                .build(line);
        String names = line(columns.stream().map(Column::getName).toArray());
        frame = new Frame(options.bom() ? '\uFEFF' + names : names, "", "");
    }

    @Override
    public byte[] row(Listing listing, @Nullable Object[] cells) {
        return line(cells).getBytes(UTF_8);
    }

    @Override
    public Document begin(OutputStream out) throws IOException {
        return frame.begin(out);
    }

    @Override
    public Document resume(OutputStream out, boolean hasRows, byte[] ending) {
        return frame.resume(out, hasRows);
    }

    private String line(@Nullable Object[] cells) {
        String[] texts = new String[cells.length];
        for (int i = 0; i < cells.length; i++) {
            Object cell = cells[i];
            if (cell instanceof String text) {
                texts[i] = rawCells ? text : Formulas.neutralise(text);
            } else {
                texts[i] = cell == null ? "" : Cells.text(cell, columns.get(i).getType());
            }
        }
        line.text.setLength(0);
        csv.writeRecord(texts);
        return line.text.toString();
    }

    /** A StringWriter without its lock, which would be taken twice a cell, and with whole strings copied at once. */
    private static final class Line extends Writer {
        private final StringBuilder text = new StringBuilder();

        @Override
        public void write(int c) {
            text.append((char) c);
        }

        @Override
        public void write(String part, int offset, int length) {
            text.append(part.substring(offset, offset + length));
        }

        @Override
        public void write(char[] part, int offset, int length) {
            text.append(part, offset, length);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
