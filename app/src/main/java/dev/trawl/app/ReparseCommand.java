package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.OutputOptions;
import dev.trawl.app.terminal.Summary;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.client.internal.Reparse;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.Feeding;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a corrected definition over an earlier search's raw pages. */
@Command(
        description = "Runs a definition over an earlier search's pages, and fetches nothing.",
        footer = "  trawl reparse shop-1 --site fixed.yaml -o out.csv --data-dir trawl-data")
final class ReparseCommand extends Subcommand {
    @Parameters(paramLabel = "ID", description = "The search.")
    private String id = "";

    @Option(
            names = "--site",
            paramLabel = "NAME|FILE",
            order = 1,
            description = "The definition. Default: the search's built-in site.")
    private @Nullable String siteName;

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    int run(Invocation invocation, CommonOptions common) throws OutputException {
        Terminal terminal = invocation.terminal();
        Site given = siteName == null ? null : Sites.load(siteName);
        try (Pipeline pipeline = Pipeline.toRead(invocation, common)) {
            SearchStatus search = pipeline.statusOf(id);
            if (given == null && !Sites.names().contains(search.getSite())) {
                throw new IllegalArgumentException("Give --site the corrected definition of " + search.getSite() + ".");
            } else if (search.getState() == SearchState.RUNNING) {
                terminal.warn("Search " + id + " is unfinished, so these are only its pages so far.");
            }
            Site site = given == null ? Sites.builtIn(search.getSite()) : given;
            Reparse reparse = new Reparse(pipeline.cluster(), search, site);
            List<Column> columns = reparse.columns();
            if (columns.isEmpty()) {
                Summary.ofReparse(terminal, reparse.run(listing -> {}), null);
                return ExitCode.FAILED;
            }
            try (Export export = output.open(
                    terminal,
                    invocation.stores(common),
                    new Store.Shape(
                            site.name(),
                            columns,
                            site.locale().map(Locale::toLanguageTag).orElse(null)),
                    id,
                    search.getMaxListings())) {
                Reparse.Result result = Feeding.into(export, reparse::run);
                Summary.ofReparse(terminal, result, result.read() == 0 ? null : export.finish());
                return result.read() == 0 ? ExitCode.FAILED : result.isWhole() ? ExitCode.COMPLETE : ExitCode.PARTIAL;
            }
        }
    }
}
