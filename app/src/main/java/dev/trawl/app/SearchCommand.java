package dev.trawl.app;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.metrics.MetricsServer;
import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.OutputOptions;
import dev.trawl.app.options.SearchOptions;
import dev.trawl.client.internal.Connection;
import dev.trawl.client.internal.Ticket;
import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.embedded.internal.LocalPipeline;
import dev.trawl.embedded.internal.WarmUp;
import dev.trawl.parse.internal.ParseWorker;
import dev.trawl.producer.internal.UrlProducer;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.request.SearchIds;
import dev.trawl.sites.internal.request.SearchSpec;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** Runs a search to its end and writes its listings. */
@Command(
        description = "Runs a search to its end and writes its listings.",
        footer = {
            "  trawl search --demo --region devon --min-beds 4 --pages all -o homes.csv",
            "  trawl search --demo --channel rent --region cardiff --max-price 1200 --format jsonl",
            "  trawl --save-file search --demo --pages 30 --region devon --max-price 650k --no-retirement",
            "  trawl search --site ./shop.yaml --details --bootstrap kafka:9092 --detach"
        })
final class SearchCommand extends Subcommand {
    static final List<String> STAGES = List.of(UrlProducer.NAME, "fetch-worker", ParseWorker.NAME);

    @Mixin
    private final SearchOptions search = new SearchOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(
            names = "--detach",
            order = 899,
            description = "With --bootstrap: print the search's id, and leave it running.")
    private boolean detach;

    @Override
    void anticipate(List<String> args) {
        if (args.stream().noneMatch(arg -> arg.equals("-h") || arg.equals("--help") || arg.startsWith("--bootstrap"))) {
            WarmUp.start();
        }
    }

    @Override
    void extend(CommandSpec spec, List<String> args) {
        search.addFilters(spec, args);
    }

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException, OutputException {
        invocation.interruption().expect();
        SearchRequest request = search.request();
        if (search.demo().isOn() && request.getBaseUrl() != null) {
            throw new IllegalArgumentException("--demo and --base-url both say where to send the requests. Give one.");
        } else if (search.demo().isOn()) {
            request.setRate(requireNonNullElse(request.getRate(), 0.0));
        }
        SearchSpec spec = SearchSpec.of(request, search.site());
        if (search.demo().isOn()) {
            invocation.terminal().note("This is the demo portal: its homes are made up.");
        } else if (goesToTheSite(spec)) {
            spec.site().notice().ifPresent(invocation.terminal()::warn);
        }
        Optional<Cluster> cluster = common.cluster();
        Long every = request.getEveryMs();
        if (detach || (every != null && cluster.isPresent())) {
            return detach(invocation, common, request);
        } else if (every != null) {
            return Repeats.every(Duration.ofMillis(every), invocation, (each, first) -> {
                SearchRequest run = SearchRequest.newBuilder(request)
                        .setEveryMs(null)
                        .setAfresh(first && request.getAfresh())
                        .build();
                return locally(each, common, run, spec);
            });
        }
        return cluster.isPresent()
                ? onCluster(invocation, common, cluster.get(), request, spec)
                : locally(invocation, common, request, spec);
    }

    private int detach(Invocation invocation, CommonOptions common, SearchRequest request) throws IOException {
        boolean repeats = request.getEveryMs() != null;
        String flag = repeats ? "--every with --bootstrap" : "--detach";
        if (search.demo().isOn()) {
            throw new IllegalArgumentException(
                    flag + " cannot go with --demo: the portal stops when this command does.");
        } else if (output.hasTargets()) {
            throw new IllegalArgumentException(
                    flag + " writes nothing. Leave out the output, and use trawl sink, or trawl export ID afterwards.");
        }
        try (Pipeline pipeline = Pipeline.remote(invocation, common.requiredCluster("--detach"))) {
            Connection connection = pipeline.connection();
            invocation
                    .terminal()
                    .print((repeats
                                    ? connection.schedule(request)
                                    : connection.submit(request).id()) + "\n");
            if (repeats) {
                invocation.terminal().note("The cluster repeats this search. trawl schedules lists and removes it.");
            }
            return ExitCode.COMPLETE;
        }
    }

    private int onCluster(
            Invocation invocation, CommonOptions common, Cluster cluster, SearchRequest request, SearchSpec spec)
            throws OutputException {
        String id = SearchIds.random();
        try (Export export = open(invocation, common, id, spec);
                DemoPortal demo = startDemo(request, 0);
                Pipeline pipeline = Pipeline.remote(invocation, cluster)) {
            invocation
                    .terminal()
                    .note("This is search " + id
                            + (demo == null
                                    ? "."
                                    : ". The workers must be on this machine, with --allow-network 127.0.0.1/32."));
            return new SearchRun(invocation, pipeline, pipeline.connection().submitNew(request, id), true)
                    .writeTo(export);
        }
    }

    private int locally(Invocation invocation, CommonOptions common, SearchRequest request, SearchSpec spec)
            throws IOException, OutputException {
        String prefix = common.topicPrefix();
        try (DataFolder folder =
                DataFolder.open(request.getTrack() == null ? common.dataDir() : common.dataDirOrDefault())) {
            String digest = folder.isTemporary()
                    ? "0"
                    : Unfinished.digest(request, search.demo().isOn(), prefix);
            Optional<Unfinished> earlier = Unfinished.in(folder);
            Optional<Unfinished> same = earlier.filter(note -> note.digest().equals(digest));
            String id = same.map(Unfinished::id).orElseGet(SearchIds::random);
            try (Export export = open(invocation, common, id, spec);
                    DemoPortal demo =
                            startDemo(request, same.map(Unfinished::demoPort).orElse(0));
                    MetricsServer metrics = common.startMetrics();
                    Pipeline pipeline = Pipeline.local(
                            invocation,
                            LocalPipeline.start(
                                    folder,
                                    prefix,
                                    common.addressPolicy(namedHosts(spec, request)),
                                    common.registry(),
                                    !folder.isTemporary()))) {
                if (metrics != null) {
                    metrics.watch(pipeline.cluster(), STAGES);
                }
                if (same.isPresent()) {
                    invocation.terminal().note("Continuing search " + id + ".");
                } else if (earlier.isPresent()) {
                    invocation
                            .terminal()
                            .warn("This folder's unfinished search "
                                    + earlier.get().id()
                                    + " had other options, so it is cancelled. trawl export gives its rows.");
                    pipeline.connection().cancel(earlier.get().id());
                }
                new Unfinished(digest, id, demo == null ? 0 : demo.baseUrl().getPort()).write(folder);
                // A search that is being continued was perhaps never submitted, and the same id twice is one search.
                request.setId(id);
                Ticket ticket = same.isPresent() || folder.isTemporary()
                        ? pipeline.connection().submit(request)
                        : pipeline.connection().submitNew(request, id);
                SearchRun run = new SearchRun(invocation, pipeline, ticket, true);
                int code = run.writeTo(export);
                if (run.sawTheEnd()) {
                    Unfinished.clear(folder);
                } else if (!folder.isTemporary()) {
                    invocation.terminal().report("Run the same command again to continue.");
                }
                return code;
            }
        }
    }

    private Export open(Invocation invocation, CommonOptions common, String id, SearchSpec spec)
            throws OutputException {
        Store.Shape shape = new Store.Shape(
                spec.site().name(),
                spec.plan().columns(),
                spec.site().locale().map(Locale::toLanguageTag).orElse(null));
        return output.open(invocation.terminal(), invocation.stores(common), shape, id, spec.maxListings());
    }

    /** Starts the portal if it is wanted, and aims the request at it. */
    private @Nullable DemoPortal startDemo(SearchRequest request, int port) {
        if (!search.demo().isOn()) {
            return null;
        }
        DemoPortal demo = search.demo().start(port);
        request.setBaseUrl(demo.baseUrl().toString());
        return demo;
    }

    private static boolean goesToTheSite(SearchSpec spec) {
        return spec.fetch().getBaseUrl() == null && spec.startHosts().stream().anyMatch(spec.site()::allowsHost);
    }

    /** A search without a cluster is its own operator, and so may reach the hosts that it names. */
    private static Set<String> namedHosts(SearchSpec spec, SearchRequest request) {
        Set<String> hosts = spec.startHosts();
        hosts.addAll(spec.site().hosts());
        Stream.of(request.getBaseUrl(), spec.fetch().getProxy())
                .filter(url -> url != null && url.contains("://"))
                .forEach(url -> hosts.add(Urls.host(url.strip().replaceFirst("//[^/]*@", "//"))));
        return hosts;
    }
}
