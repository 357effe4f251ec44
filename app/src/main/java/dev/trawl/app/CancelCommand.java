package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.client.internal.Connection;
import dev.trawl.client.internal.SearchFeed;
import dev.trawl.client.internal.Ticket;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import java.time.Duration;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Stops a search on a cluster. */
@Command(
        description = "Stops a running search. Its listings so far stay.",
        footer = "  trawl cancel devon-1 --bootstrap kafka:9092")
final class CancelCommand extends Subcommand {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    @Parameters(paramLabel = "ID", description = "The search.")
    private String id = "";

    @Override
    int run(Invocation invocation, CommonOptions common) {
        common.requiredCluster("cancel");
        try (Pipeline pipeline = Pipeline.toRead(invocation, common)) {
            Connection connection = pipeline.connection();
            if (SchedulesCommand.remove(id, pipeline, invocation.terminal())) {
                return ExitCode.COMPLETE;
            }
            // A search that was only just submitted has no status yet, and must still be stopped.
            if (connection.status(id).isEmpty() && !connection.wasRequested(id)) {
                throw Pipeline.unknown(id);
            }
            connection.cancel(id);
            try (SearchFeed feed = connection.follow(Ticket.of(id), false, status -> {})) {
                Instant deadline = Instant.now().plus(PATIENCE);
                while (!feed.isDone() && Instant.now().isBefore(deadline)) {
                    feed.poll(Duration.ofMillis(100));
                }
                SearchStatus status = feed.status();
                if (!feed.isDone() || status == null) {
                    invocation.terminal().warn("No url-producer has answered. The search will stop when one runs.");
                } else {
                    invocation
                            .terminal()
                            .note("Search " + id
                                    + (status.getState() == SearchState.CANCELLED
                                            ? " is cancelled."
                                            : " had already ended " + status.getState() + "."));
                }
            }
            return ExitCode.COMPLETE;
        }
    }
}
