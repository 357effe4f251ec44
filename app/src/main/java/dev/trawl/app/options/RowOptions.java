package dev.trawl.app.options;

import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.Format;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The form of the rows, wherever they go. */
public final class RowOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 501,
            description =
                    "csv, tsv, json, jsonl, xml or avro, where a file's ending names none. Standard output is csv without it.")
    private @Nullable String format;

    @Option(
            names = "--fields",
            paramLabel = "NAME",
            split = ",",
            order = 502,
            description = "Only these columns, in this order.")
    private List<String> fields = new ArrayList<>();

    @Option(names = "--bom", order = 503, description = "Start CSV and TSV with the byte order mark that Excel needs.")
    private boolean bom;

    @Option(
            names = "--raw-cells",
            order = 504,
            description = "Leave text that a spreadsheet would run as a formula as it is.")
    private boolean rawCells;

    public @Nullable Format format() {
        return format == null ? null : Format.named(format);
    }

    public ExportOptions options(@Nullable Long maxListings) {
        return new ExportOptions(fields, bom, rawCells, maxListings, false);
    }

    boolean isUnset() {
        return format == null && fields.isEmpty();
    }
}
