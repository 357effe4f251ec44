package dev.trawl.app.options;

import dev.trawl.sink.internal.ExportOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What CSV and TSV do for the sake of spreadsheets. */
public final class SpreadsheetOptions {
    @Option(names = "--bom", order = 503, description = "Start CSV and TSV with the byte order mark that Excel needs.")
    private boolean bom;

    @Option(
            names = "--raw-cells",
            order = 504,
            description = "Leave text that a spreadsheet would run as a formula as it is.")
    private boolean rawCells;

    public ExportOptions options(List<String> fields, @Nullable Long maxListings, boolean keepRepeats) {
        return new ExportOptions(fields, bom, rawCells, maxListings, keepRepeats);
    }
}
