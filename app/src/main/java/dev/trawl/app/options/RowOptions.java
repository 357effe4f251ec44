package dev.trawl.app.options;

import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.Format;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private final SpreadsheetOptions spreadsheet = new SpreadsheetOptions();

    public @Nullable Format format() {
        return format == null ? null : Format.named(format);
    }

    public ExportOptions options(@Nullable Long maxListings) {
        return spreadsheet.options(fields, maxListings, false);
    }

    boolean isUnset() {
        return format == null && fields.isEmpty();
    }
}
