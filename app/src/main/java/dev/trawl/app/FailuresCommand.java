package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.terminal.Reports;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.SearchStatus;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists the pages of a search that were not read. */
@Command(
        description = "Lists a search's failed and skipped pages, and why.",
        footer = "  trawl failures devon-1 --bootstrap kafka:9092")
final class FailuresCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The search.")
    private String id = "";

    @Option(names = "--json", order = 1, description = "Print JSON, one object a line.")
    private boolean json;

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        Terminal terminal = invocation.terminal();
        try (Pipeline pipeline = Pipeline.toRead(invocation, common)) {
            SearchStatus status = pipeline.statusOf(id);
            List<PageFailure> failures = pipeline.connection().failures(status);
            for (PageFailure failure : failures) {
                if (!terminal.print(json ? Reports.json(failure) : Reports.text(failure))) {
                    return ExitCode.COMPLETE;
                }
            }
            long listed = failures.stream()
                    .filter(failure -> failure.getResult() == PageResult.FAILED)
                    .count();
            if (listed < status.getPagesFailed()) {
                terminal.warn((status.getPagesFailed() - listed) + " more failed, too long ago to be listed.");
            } else if (failures.isEmpty()) {
                terminal.note(status.getReason() == null ? "No page has failed." : status.getReason());
            }
            return ExitCode.COMPLETE;
        }
    }
}
