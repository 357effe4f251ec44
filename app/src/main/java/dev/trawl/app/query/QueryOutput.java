package dev.trawl.app.query;

import dev.trawl.app.options.SpreadsheetOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.sink.internal.FileNames;
import dev.trawl.sink.internal.Format;
import dev.trawl.sink.internal.Target;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a query's answer goes, and in what form. */
public final class QueryOutput {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 500,
            description = "A file ending .csv .tsv .json .jsonl .xml (each also .gz) or .avro. Repeatable.")
    private List<String> files = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 501,
            description = "table (default on a terminal), csv (default elsewhere), tsv, json, jsonl, xml or avro.")
    private @Nullable String format;

    @Mixin
    private final SpreadsheetOptions spreadsheet = new SpreadsheetOptions();

    public Printer printer(Terminal terminal, Map<String, String> environment) {
        boolean unasked = files.isEmpty() && format == null;
        if ("table".equalsIgnoreCase(format) || (unasked && terminal.dataWidth() > 0)) {
            if (!files.isEmpty()) {
                throw new IllegalArgumentException("--format table is for standard output. Leave out -o.");
            }
            boolean colour = terminal.dataWidth() > 0
                    && environment.getOrDefault("NO_COLOR", "").isEmpty()
                    && !"dumb".equals(environment.get("TERM"));
            return new TablePrinter(terminal, colour);
        }
        Format chosen = format == null ? null : Format.named(format);
        Target standardOutput = Target.standardOutput(chosen == null ? Format.CSV : chosen, terminal.data());
        Instant now = Instant.now();
        List<Target> targets = new ArrayList<>();
        for (String file : files.isEmpty() ? List.of("-") : files) {
            if (FileNames.isConnection(file) || file.matches("(?i).*\\.(db|sqlite3?)")) {
                throw new IllegalArgumentException(
                        "trawl query writes files, not databases. Give -o one such as homes.csv.");
            }
            targets.add(file.equals("-") ? standardOutput : Target.file(file, chosen, "listings", "query", now));
        }
        return new FilePrinter(terminal, targets, spreadsheet.options(List.of(), null, true), unasked);
    }
}
