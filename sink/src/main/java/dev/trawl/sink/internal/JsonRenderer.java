package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An object a row, each on its own line: in an array, or bare as JSON Lines. */
final class JsonRenderer implements Renderer {
    private final List<Column> columns;
    private final List<String> keys = new ArrayList<>();
    private final Frame frame;
    private final String opening;
    private final String closing;
    private final StringBuilder json = new StringBuilder();

    private JsonRenderer(List<Column> columns, Frame frame, String opening, String closing) {
        this.columns = columns;
        this.frame = frame;
        this.opening = opening;
        this.closing = closing;
        for (Column column : columns) {
            StringBuilder key = new StringBuilder(keys.isEmpty() ? "" : ",");
            Cells.appendJson(key, column.getName(), ColumnType.TEXT);
            keys.add(key.append(':').toString());
        }
    }

    static JsonRenderer array(List<Column> columns) {
        return new JsonRenderer(columns, new Frame("[", ",", "\n]\n"), "\n{", "}");
    }

    static JsonRenderer lines(List<Column> columns) {
        return new JsonRenderer(columns, new Frame("", "", ""), "{", "}\n");
    }

    @Override
    public byte[] row(Listing listing, @Nullable Object[] cells) {
        json.setLength(0);
        json.append(opening);
        for (int i = 0; i < cells.length; i++) {
            Object cell = cells[i] == null && columns.get(i).getList() ? List.of() : cells[i];
            Cells.appendJson(json.append(keys.get(i)), cell, columns.get(i).getType());
        }
        return json.append(closing).toString().getBytes(UTF_8);
    }

    @Override
    public Document begin(OutputStream out) throws IOException {
        return frame.begin(out);
    }

    @Override
    public Document resume(OutputStream out, boolean hasRows, byte[] ending) {
        return frame.resume(out, hasRows);
    }
}
