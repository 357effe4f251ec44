package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.terminal.Reports;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.schemas.SearchStatus;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Shows one search, or all of them. */
@Command(
        description = "Shows a search's state and counts, or lists all searches.",
        footer = {"  trawl status --bootstrap kafka:9092", "  trawl status devon-1 --json --bootstrap kafka:9092"})
final class StatusCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "ID", description = "The search. Default: all of them, the newest last.")
    private @Nullable String id;

    @Option(names = "--json", order = 1, description = "Print JSON, one object a line.")
    private boolean json;

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        Terminal terminal = invocation.terminal();
        try (Pipeline pipeline = Pipeline.toRead(invocation, common)) {
            if (id != null) {
                SearchStatus status = pipeline.statusOf(id);
                terminal.print(json ? Reports.json(status) : Reports.text(status));
                return ExitCode.COMPLETE;
            }
            List<SearchStatus> all = pipeline.connection().statuses();
            if (all.isEmpty()) {
                terminal.note("There are no searches.");
            } else {
                terminal.print(
                        json ? all.stream().map(Reports::json).collect(Collectors.joining()) : Reports.table(all));
            }
            return ExitCode.COMPLETE;
        }
    }
}
