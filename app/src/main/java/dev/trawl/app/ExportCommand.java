package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.OutputOptions;
import dev.trawl.app.terminal.Summary;
import dev.trawl.client.TrawlException;
import dev.trawl.client.internal.Ticket;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Writes an earlier search's listings from the topic. */
@Command(
        description = "Writes an earlier search's listings, waiting for it if it is still running.",
        footer = "  trawl export devon-1 -o homes.csv --bootstrap kafka:9092")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The search.")
    private String id = "";

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    int run(Invocation invocation, CommonOptions common) throws OutputException {
        invocation.interruption().expect();
        try (Pipeline pipeline = Pipeline.toRead(invocation, common)) {
            SearchStatus status = pipeline.statusOf(id);
            if (status.getState() == SearchState.REJECTED) {
                Summary.ofFailed(invocation.terminal(), status);
                return ExitCode.FAILED;
            } else if (status.getState() == SearchState.RUNNING && pipeline.isLocal()) {
                throw new TrawlException(
                        "Search " + id + " is unfinished. Run it again with the same --data-dir to continue it.");
            }
            Store.Shape shape = new Store.Shape(status.getSite(), status.getColumns(), status.getLocale());
            try (Export export =
                    output.open(invocation.terminal(), invocation.stores(common), shape, id, status.getMaxListings())) {
                return new SearchRun(invocation, pipeline, Ticket.of(id), false).writeTo(export);
            }
        }
    }
}
