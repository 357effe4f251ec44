package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.FileStore;
import dev.trawl.sink.internal.Format;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.Sink;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the sink stage. */
@Command(
        description = "Runs the stage that appends every search's listings to files.",
        footer = "  trawl sink --bootstrap kafka:9092 -o 'rows/{site}.csv'")
final class SinkCommand extends StageCommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "TARGET",
            order = 1,
            description =
                    "A file ending .csv .tsv .json .jsonl .xml (each also .gz) or .avro. Repeatable. {site}, {id} and {time} are filled in for each search.")
    private List<String> targets = new ArrayList<>();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            order = 2,
            description = "csv, tsv, json, jsonl, xml or avro, where the ending names none.")
    private @Nullable String format;

    @Option(
            names = "--fields",
            paramLabel = "NAME",
            split = ",",
            order = 3,
            description = "Only these columns, in this order. They may include search_id.")
    private List<String> fields = new ArrayList<>();

    @Option(names = "--bom", order = 4, description = "Start CSV and TSV with the byte order mark that Excel needs.")
    private boolean bom;

    @Option(
            names = "--raw-cells",
            order = 5,
            description = "Leave text that a spreadsheet would run as a formula as it is.")
    private boolean rawCells;

    @Override
    String name() {
        return Sink.NAME;
    }

    @Override
    Starter prepare(Invocation invocation, CommonOptions common) throws OutputException {
        if (targets.isEmpty()) {
            throw new IllegalArgumentException("A sink needs somewhere to write. Add -o, as in -o '{site}.csv'.");
        } else if (Set.copyOf(targets).size() < targets.size()) {
            throw new IllegalArgumentException("An output is named twice. Name each output once.");
        }
        Format chosen = format == null ? null : Format.named(format);
        ExportOptions options = new ExportOptions(fields, bom, rawCells, null, false);
        List<FileStore> stores = new ArrayList<>();
        try {
            for (String target : targets) {
                stores.add(FileStore.open(target, chosen, options));
            }
        } catch (OutputException | RuntimeException e) {
            stores.forEach(FileStore::close);
            throw e;
        }
        return new Starter() {
            @Override
            public Stage start(Ready ready) {
                return Sink.start(ready.cluster(), stores);
            }

            @Override
            public void close() {
                stores.forEach(FileStore::close);
            }
        };
    }
}
