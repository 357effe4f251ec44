package dev.trawl.app.options;

import dev.trawl.app.terminal.Terminal;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.FileNames;
import dev.trawl.sink.internal.Format;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.Target;
import dev.trawl.sink.internal.store.Store;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where listings go, and in what form. */
public final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "TARGET",
            order = 500,
            description = {
                "A file ending .csv .tsv .json .jsonl .xml (each also .gz) or .avro, a SQLite .db file, or a postgresql:// URL. Repeatable. {site}, {id} and {time} are filled in. Default: standard output."
            })
    private List<String> targets = new ArrayList<>();

    @Mixin
    private final RowOptions rows = new RowOptions();

    @Option(
            names = "--save-file",
            order = 505,
            description = "Write scraped_data.csv in the layout of propertylistings.")
    private boolean saveFile;

    @Option(names = "--filepath", paramLabel = "FILE", order = 506, description = "Where --save-file writes.")
    private @Nullable Path filepath;

    @Mixin
    private final IndexOptions index = new IndexOptions();

    public boolean hasTargets() {
        return !targets.isEmpty() || index.isGiven() || saveFile || filepath != null;
    }

    /** Whether nothing was said of where or how to write. */
    public boolean isUnset() {
        return !hasTargets() && rows.isUnset();
    }

    /** Checks every target. */
    public Export open(
            Terminal terminal,
            StoreTargets storeTargets,
            Store.Shape shape,
            String searchId,
            @Nullable Long maxListings)
            throws OutputException {
        Format chosen = rows.format();
        Target standardOutput = Target.standardOutput(chosen == null ? Format.CSV : chosen, terminal.data());
        Instant now = Instant.now();
        List<Target> all = new ArrayList<>();
        String site = shape.site();
        StoreTargets.Split split =
                storeTargets.split(targets, index, name -> FileNames.fill(name, site, searchId, now));
        for (String target : split.files()) {
            all.add(target.equals("-") ? standardOutput : Target.file(target, chosen, site, searchId, now));
        }
        if (saveFile || filepath != null) {
            all.add(Target.saveFile(filepath == null ? Path.of("scraped_data.csv") : filepath));
        }
        Export export = Export.open(
                all.isEmpty() && split.stores().isEmpty() ? List.of(standardOutput) : all,
                shape.columns(),
                rows.options(maxListings));
        try {
            if (!split.stores().isEmpty()) {
                export.alsoTo(split.stores(), site, shape.locale(), storeTargets.waiting());
            }
            return export;
        } catch (OutputException | RuntimeException e) {
            export.close();
            throw e;
        }
    }
}
