package dev.trawl.sink.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.internal.Nearest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an export shapes its rows.
 *
 * @param fields the columns to write, in order; empty for all
 * @param bom whether CSV and TSV start with a byte order mark, which Excel needs to read UTF-8
 * @param rawCells whether text that a spreadsheet would run as a formula is left as it is
 * @param maxListings how many rows to keep at most, from the top
 * @param keepRepeats whether a listing given twice is written twice
 */
public record ExportOptions(
        List<String> fields,
        boolean bom,
        boolean rawCells,
        @Nullable Long maxListings,
        boolean keepRepeats) {
    public ExportOptions {
        fields = fields.stream().map(String::strip).toList();
        if (maxListings != null && maxListings < 0) {
            throw new IllegalArgumentException("--max-listings is " + maxListings + ", but cannot be negative.");
        }
    }

    /** The chosen columns. An unknown or repeated field is an {@link IllegalArgumentException}. */
    List<Column> choose(List<Column> columns) {
        if (fields.isEmpty()) {
            return List.copyOf(columns);
        }
        List<String> names = columns.stream().map(Column::getName).toList();
        List<Column> chosen = new ArrayList<>();
        for (String field : fields) {
            int index = names.indexOf(field);
            if (index < 0) {
                throw new IllegalArgumentException(
                        "Unknown field \"" + field + "\" in --fields. " + Nearest.hint(field, names));
            }
            if (chosen.contains(columns.get(index))) {
                throw new IllegalArgumentException("--fields names \"" + field + "\" twice. Name it once.");
            }
            chosen.add(columns.get(index));
        }
        return chosen;
    }
}
