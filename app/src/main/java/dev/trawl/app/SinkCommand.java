package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.IndexOptions;
import dev.trawl.app.options.RowOptions;
import dev.trawl.app.options.StoreTargets;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.FileNames;
import dev.trawl.sink.internal.FileStore;
import dev.trawl.sink.internal.Format;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.Sink;
import dev.trawl.sink.internal.store.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs the sink stage. */
@Command(
        description = "Runs the stage that appends every search's listings to files and stores.",
        footer = {
            "  trawl sink --bootstrap kafka:9092 -o 'rows/{site}.csv'",
            "  trawl sink --bootstrap kafka:9092 -o homes.db --fields price,address,search_id"
        })
final class SinkCommand extends StageCommand {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "TARGET",
            order = 500,
            description =
                    "A file ending .csv .tsv .json .jsonl .xml (each also .gz) or .avro, a SQLite .db file, or a postgresql:// URL. Repeatable. In a file of rows, {site}, {id} and {time} are filled in for each search.")
    private List<String> targets = new ArrayList<>();

    @Mixin
    private final RowOptions rows = new RowOptions();

    @Mixin
    private final IndexOptions index = new IndexOptions();

    @Override
    String name() {
        return Sink.NAME;
    }

    @Override
    Starter prepare(Invocation invocation, CommonOptions common) throws OutputException {
        StoreTargets.Split split = invocation.stores(common).split(targets, index, SinkCommand::withoutPlaceholders);
        if (split.files().isEmpty() && split.stores().isEmpty()) {
            throw new IllegalArgumentException("A sink needs somewhere to write. Add -o, as in -o '{site}.csv'.");
        } else if (Set.copyOf(targets).size() < targets.size()) {
            throw new IllegalArgumentException("An output is named twice. Name each output once.");
        }
        Format chosen = rows.format();
        ExportOptions options = rows.options(null);
        List<FileStore> files = new ArrayList<>();
        Starter starter = new Starter() {
            @Override
            public Stage start(Ready ready) {
                return Sink.start(ready.cluster(), files, split.stores(), options);
            }

            @Override
            public void close() {
                files.forEach(FileStore::close);
                split.stores().forEach(Store::close);
            }
        };
        try {
            for (String target : split.files()) {
                files.add(FileStore.open(target, chosen, options));
            }
            for (Store store : split.stores()) {
                check(store);
            }
        } catch (OutputException | RuntimeException e) {
            starter.close();
            throw e;
        }
        return starter;
    }

    private static void check(Store store) throws OutputException {
        try {
            store.check();
        } catch (Store.DownException e) {
            // A service may start before its store does. The sink waits for it, and says so.
        }
    }

    private static String withoutPlaceholders(String name) {
        if (FileNames.firstPlaceholder(name) >= 0) {
            throw new IllegalArgumentException(
                    "A sink's database holds every search, with a table for each site. Leave the placeholder out of "
                            + name + ".");
        }
        return name;
    }
}
