package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.OutputOptions;
import dev.trawl.app.query.Table;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.client.internal.Changes;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.Feeding;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sites.internal.request.Units;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows what a tracked search found. */
@Command(
        description = "Shows what changed in a tracked search's last run.",
        footer = {
            "  trawl changes devon",
            "  trawl changes devon --since 7d -o changes.csv",
            "  trawl changes devon --id 900000123"
        })
final class ChangesCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "The name given to --track.")
    private String track = "";

    @Option(
            names = "--since",
            paramLabel = "TIME",
            order = 1,
            description = "Go back this far, as in 7d, 2026-06-01 or 2026-06-01T09:00:00Z.")
    private @Nullable String since;

    @Option(names = "--id", paramLabel = "ID", order = 2, description = "Show this listing's price history.")
    private @Nullable String id;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    int run(Invocation invocation, CommonOptions common) throws OutputException, IOException {
        Instant from = since == null ? null : Units.since("--since", since, Instant.now());
        Terminal terminal = invocation.terminal();
        try (Pipeline pipeline = Pipeline.toRead(invocation, common)) {
            Changes changes =
                    new Changes(pipeline.cluster(), pipeline.connection().statuses(), track);
            List<Column> columns = id == null ? ChangeRows.CHANGES : ChangeRows.PRICES;
            long rows;
            if (terminal.dataWidth() > 0 && output.isUnset()) {
                List<Listing> all = new ArrayList<>();
                rows = read(changes, from, all::add);
                terminal.print(all.isEmpty() ? "" : table(all, columns, terminal.dataWidth()));
            } else {
                Store.Shape shape = new Store.Shape("changes", columns, null);
                try (Export export = output.open(terminal, invocation.stores(common), shape, track, null)) {
                    rows = Feeding.into(export, row -> read(changes, from, row));
                    export.finish();
                }
            }
            if (rows == 0) {
                terminal.note(whyNone(changes));
            }
            return ExitCode.COMPLETE;
        }
    }

    /** Returns how many rows it gave. */
    private long read(Changes changes, @Nullable Instant from, Consumer<Listing> rows) {
        AtomicInteger count = new AtomicInteger();
        if (id == null) {
            changes.read(from, (change, run) -> {
                count.incrementAndGet();
                rows.accept(ChangeRows.of(change, run));
            });
        } else {
            changes.prices(id).stream()
                    .filter(price -> from == null || !price.at().isBefore(from))
                    .forEach(price -> rows.accept(ChangeRows.of(price, count.getAndIncrement())));
        }
        return count.get();
    }

    /** The last run's changes share their time, so the table leaves that out. */
    private String table(List<Listing> rows, List<Column> columns, int width) {
        List<String> names = columns.stream()
                .map(Column::getName)
                .filter(name -> !name.equals("at") || id != null || since != null)
                .toList();
        return Table.of(
                names,
                rows.stream()
                        .sorted(Listings.BY_RANK)
                        .map(row -> names.stream()
                                .<@Nullable Object>map(name -> Listings.get(row, name))
                                .toList())
                        .toList(),
                width);
    }

    private String whyNone(Changes changes) {
        if (id != null || since != null) {
            return "There is nothing to show.";
        }
        return changes.lastRun().filter(run -> run.getChanges() == null).isPresent()
                ? "The last run set the baseline. Search again to see what changes."
                : "Nothing changed in the last run.";
    }
}
