package dev.trawl.app;

import static java.util.Objects.requireNonNull;

import dev.trawl.app.node.LocalNode;
import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.IndexOptions;
import dev.trawl.app.query.Printer;
import dev.trawl.app.query.QueryFlags;
import dev.trawl.app.query.QueryOutput;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.query.Figure;
import dev.trawl.query.QueryException;
import dev.trawl.query.Results;
import dev.trawl.query.internal.Options;
import dev.trawl.query.internal.Prepared;
import dev.trawl.query.internal.Scroll;
import dev.trawl.query.internal.Searcher;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.sink.internal.OutputException;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** Searches an index, and prints the hits or figures about them. */
@Command(
        description = "Searches indexed listings.",
        footer = {
            "  trawl query 'thatched cottage' --where 'bedrooms>=4' --where 'price<650k'",
            "  trawl query --near 50.72,-3.53 --within 5mi --facet property_type --histogram price",
            "  trawl query --index http://localhost:9200/homes --all -o homes.csv"
        })
final class QueryCommand extends Subcommand {
    @Mixin
    private final QueryFlags flags = new QueryFlags();

    @Mixin
    private final QueryOutput output = new QueryOutput();

    @Mixin
    private final IndexOptions index = new IndexOptions();

    @Override
    void extend(CommandSpec spec, List<String> args) {
        flags.addTo(spec);
    }

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException, OutputException {
        Terminal terminal = invocation.terminal();
        Interruption interruption = invocation.interruption();
        Printer printer = output.printer(terminal, invocation.environment());
        Options options = flags.options(printer.isTable());
        if (index.isLocal() && !LocalNode.isIn(common.dataDirOrDefault())) {
            throw new QueryException(
                    "There is no index in " + common.dataDirOrDefault() + ". Fill one, as in trawl search --demo"
                            + " --index local, or name another with --index URL or --data-dir.",
                    null);
        }
        interruption.expect();
        try (IndexClient client = index.openClient(common);
                printer) {
            Prepared query = interruption.interruptibly(() -> new Searcher(client).prepare(options));
            if (flags.showsDsl()) {
                terminal.print(query.dsl(flags.wantsAll()) + "\n");
                return ExitCode.COMPLETE;
            } else if (flags.wantsAll()) {
                return printAll(query, options, printer, invocation);
            }
            Results results = interruption.interruptibly(query::search);
            if (flags.wantsCount()) {
                printer.count(results.total());
            } else if (results.figures().isEmpty()) {
                printer.hits(query.columns(), results.hits(), options);
            } else {
                if (!results.hits().isEmpty() && printer.isTable()) {
                    printer.hits(query.columns(), results.hits(), options);
                } else if (!results.hits().isEmpty()) {
                    terminal.warn(
                            "Only the figures are written, since a file holds one table. Ask for the hits apart.");
                }
                printer.figures(results.figures());
            }
            printer.finish(false);
            return report(terminal, results, results.hits().size(), results.failures());
        }
    }

    /** A call is never broken off: its answer names the cursor that must be released. */
    private static int printAll(Prepared query, Options options, Printer printer, Invocation invocation)
            throws IOException, OutputException {
        Set<String> failures = new LinkedHashSet<>();
        long given = 0;
        Results first;
        boolean interrupted = false;
        try (Scroll scroll = query.scroll()) {
            first = requireNonNull(scroll.next());
            for (Results page = first; page != null; page = scroll.next()) {
                failures.addAll(page.failures());
                given += page.hits().size();
                boolean listening = printer.hits(query.columns(), page.hits(), options);
                interrupted = invocation.interruption().isRequested();
                if (interrupted || !listening) {
                    break;
                }
            }
        }
        printer.finish(interrupted);
        int code = report(invocation.terminal(), first, given, failures);
        if (interrupted) {
            invocation.terminal().report("Interrupted after " + given + " of " + first.total() + " hits.");
        }
        return interrupted ? ExitCode.INTERRUPTED : code;
    }

    private static int report(Terminal terminal, Results results, long given, Collection<String> failures) {
        long total = results.total();
        String shown = given > 0 && given < total ? String.format(Locale.ROOT, "; %,d shown.", given) : ".";
        terminal.note(
                String.format(Locale.ROOT, total == 1 ? "%,d listing matches" : "%,d listings match", total) + shown);
        if (results.didYouMean() != null) {
            terminal.note("Did you mean \"" + results.didYouMean() + "\"?");
        }
        for (Figure figure : results.figures()) {
            if (figure.others() > 0) {
                String field = Objects.requireNonNullElse(figure.by(), figure.field());
                terminal.warn(figure.others() + " more have other values of " + field + ". Ask for more, as in " + field
                        + ":500.");
            }
        }
        failures.forEach(failure -> terminal.warn("The answer is incomplete. " + failure));
        return failures.isEmpty() ? ExitCode.COMPLETE : ExitCode.PARTIAL;
    }
}
