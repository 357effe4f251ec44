package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.SearchOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.sites.internal.Preview;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** Prints the pages that a search would fetch. */
@Command(
        description = "Prints the page URLs of a search, and fetches nothing.",
        footer = "  trawl urls --region devon --min-beds 4 --max-price 650k --pages 3")
final class UrlsCommand extends Subcommand {
    @Mixin
    private final SearchOptions search = new SearchOptions();

    @Override
    void extend(CommandSpec spec, List<String> args) {
        search.addFilters(spec, args);
    }

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        Terminal terminal = invocation.terminal();
        Preview preview = search.preview();
        preview.warnings().forEach(terminal::warn);
        terminal.print(String.join("\n", preview.urls()) + "\n");
        return ExitCode.COMPLETE;
    }
}
