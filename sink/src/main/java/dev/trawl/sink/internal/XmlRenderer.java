package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code listing} element a row, with a child for each cell that is not empty. */
final class XmlRenderer implements Renderer {
    private static final Frame FRAME =
            new Frame("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<listings>", "", "\n</listings>\n");

    private final List<Column> columns;
    private final List<String> names;
    private final StringBuilder xml = new StringBuilder();

    XmlRenderer(List<Column> columns) {
        this.columns = columns;
        names = Cells.identifiers(columns);
    }

    @Override
    public byte[] row(Listing listing, @Nullable Object[] cells) {
        xml.setLength(0);
        xml.append("\n<listing>");
        for (int i = 0; i < cells.length; i++) {
            Object cell = cells[i];
            if (cell != null) {
                element(names.get(i), cell, columns.get(i).getType());
            }
        }
        return xml.append("</listing>").toString().getBytes(UTF_8);
    }

    @Override
    public Document begin(OutputStream out) throws IOException {
        return FRAME.begin(out);
    }

    @Override
    public Document resume(OutputStream out, boolean hasRows, byte[] ending) {
        return FRAME.resume(out, hasRows);
    }

    private void element(String name, Object cell, ColumnType type) {
        xml.append('<').append(name).append('>');
        if (cell instanceof List<?> items) {
            items.forEach(item -> element("item", item, type));
        } else {
            escape(Cells.text(cell, type));
        }
        xml.append("</").append(name).append('>');
    }

    /** The JDK's XMLStreamWriter would pass on characters that XML forbids, and let a parser turn CR into LF. */
    private void escape(String text) {
        for (int i = 0; i < text.length(); ) {
            int c = text.codePointAt(i);
            i += Character.charCount(c);
            switch (c) {
                case '&' -> xml.append("&amp;");
                case '<' -> xml.append("&lt;");
                case '>' -> xml.append("&gt;");
                case '\r' -> xml.append("&#13;");
                case '\n' -> xml.append("&#10;");
                default -> xml.appendCodePoint(isAllowed(c) ? c : 0xFFFD);
            }
        }
    }

    /** XML 1.0, section 2.2. */
    private static boolean isAllowed(int c) {
        return (c >= 0x20 && c <= 0xD7FF) || c == '\t' || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
    }
}
