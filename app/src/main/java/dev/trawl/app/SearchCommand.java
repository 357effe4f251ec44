package dev.trawl.app;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.OutputOptions;
import dev.trawl.app.options.SearchOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.client.internal.Ticket;
import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.request.SearchIds;
import dev.trawl.sites.internal.request.SearchSpec;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/** Runs a search to its end and writes its listings. */
@Command(
        description = "Runs a search to its end and writes its listings.",
        footer = {
            "  trawl search --demo --region devon --min-beds 4 --pages all -o homes.csv",
            "  trawl search --demo --channel rent --region cardiff --max-price 1200 --format jsonl",
            "  trawl --save-file search --demo --pages 30 --region devon --max-price 650k --no-retirement"
        })
final class SearchCommand extends Subcommand {
    @Mixin
    private final SearchOptions search = new SearchOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    void extend(CommandSpec spec, List<String> args) {
        search.addFilters(spec, args);
    }

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException, OutputException {
        Terminal terminal = invocation.terminal();
        invocation.interruption().expect();
        SearchRequest request = search.request();
        try (DemoPortal demo = search.demo() ? DemoPortal.start() : null) {
            if (demo != null) {
                aimAt(demo, request);
            }
            SearchSpec spec = SearchSpec.of(request, search.site());
            AddressPolicy policy = common.addressPolicy(namedHosts(spec));
            String id = SearchIds.random();
            try (Export export =
                    output.open(terminal, spec.site().name(), id, spec.plan().columns(), spec.maxListings())) {
                if (demo != null) {
                    terminal.note("This is the demo portal: its homes are made up.");
                } else if (goesToTheSite(spec)) {
                    spec.site().notice().ifPresent(terminal::warn);
                }
                try (Pipeline pipeline = Pipeline.open(invocation, common, policy)) {
                    Ticket ticket = pipeline.connection().submitNew(request, id);
                    return new SearchRun(invocation, pipeline, ticket).writeTo(export, spec.pages());
                }
            }
        }
    }

    private void aimAt(DemoPortal demo, SearchRequest request) {
        if (request.getBaseUrl() != null) {
            throw new IllegalArgumentException("--demo and --base-url both say where to send the requests. Give one.");
        }
        request.setBaseUrl(demo.baseUrl().toString());
        request.setRate(requireNonNullElse(request.getRate(), 0.0));
    }

    private static boolean goesToTheSite(SearchSpec spec) {
        return spec.fetch().getBaseUrl() == null && spec.startHosts().stream().anyMatch(spec.site()::allowsHost);
    }

    /** A search without a cluster is its own operator, and so may reach the hosts that it names. */
    private static Set<String> namedHosts(SearchSpec spec) {
        Set<String> hosts = spec.startHosts();
        hosts.addAll(spec.site().hosts());
        Stream.of(spec.fetch().getBaseUrl(), spec.fetch().getProxy())
                .filter(url -> url != null && url.contains("://"))
                .forEach(url -> hosts.add(Urls.host(url.replaceFirst("//[^/]*@", "//"))));
        return hosts;
    }
}
