package dev.trawl.app;

import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.metrics.MetricsServer;
import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.DemoOptions;
import dev.trawl.app.options.IndexOptions;
import dev.trawl.app.web.Catalogue;
import dev.trawl.app.web.Gate;
import dev.trawl.app.web.WebServer;
import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.embedded.internal.LocalPipeline;
import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.schemas.internal.Cluster;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Serves the dashboard and the HTTP API. */
@Command(
        description =
                "Serves the dashboard and the HTTP API. Without --bootstrap, it runs the broker and the stages too.",
        footer = {"  trawl serve --demo", "  TRAWL_TOKEN=... trawl serve --host 0.0.0.0 --bootstrap kafka:9092"})
final class ServeCommand extends Subcommand {
    @Option(names = "--port", paramLabel = "N", order = 1, description = "Its port; 0 for a free one. Default: 8080.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            order = 2,
            description = "The address to listen on. Any but loopback needs --token. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    @Option(
            names = "--token",
            paramLabel = "TEXT",
            order = 3,
            description = "What every request must carry. Better given as TRAWL_TOKEN.")
    private @Nullable String token;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            split = ",",
            order = 4,
            description = "A name that the server is reached by, besides localhost and addresses.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--site", paramLabel = "FILE", order = 8, description = "Offer this definition too. Repeatable.")
    private List<String> definitions = new ArrayList<>();

    @Mixin
    private final DemoOptions demo = new DemoOptions();

    @Mixin
    private final IndexOptions index = new IndexOptions();

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        InetSocketAddress address = address();
        Catalogue sites = new Catalogue(definitions);
        Gate gate =
                new Gate(token, Stream.concat(names.stream(), Stream.of(host)).collect(Collectors.toSet()));
        invocation.interruption().expect();
        invocation.terminal().logAsService();
        Optional<Cluster> cluster = common.cluster();
        try (DataFolder folder = cluster.isPresent() ? null : DataFolder.open(common.dataDirOrDefault());
                DemoPortal portal = startPortal(invocation, folder);
                Pipeline pipeline = folder == null
                        ? Pipeline.remote(invocation, cluster.orElseThrow())
                        : local(invocation, common, folder, portal);
                MetricsServer metrics = common.startMetrics();
                ServedIndex served = index.isGiven() ? new ServedIndex(index, common, pipeline) : null;
                WebServer server = new WebServer(
                        pipeline.cluster(),
                        pipeline.connection(),
                        sites,
                        served == null ? null : served.listings(),
                        gate)) {
            if (portal != null) {
                sites.useDemo(portal.baseUrl());
            }
            if (metrics != null) {
                metrics.watch(pipeline.cluster(), pipeline.isLocal() ? SearchCommand.STAGES : List.of());
            }
            int bound = server.start(address);
            String name = address.getAddress().isAnyLocalAddress()
                    ? "localhost"
                    : host.contains(":") ? "[" + host + "]" : host;
            if (pipeline.isLocal()) {
                invocation
                        .terminal()
                        .note("Other commands can use its broker with --bootstrap "
                                + pipeline.cluster().bootstrap() + ".");
            }
            invocation.terminal().report("The dashboard is running on http://" + name + ":" + bound + "/");
            CompletableFuture<Void> stopped =
                    served == null ? pipeline.stopped() : pipeline.stopped().acceptEither(served.stopped(), done -> {});
            return StageCommand.runUntilStopped(invocation, "The server", stopped);
        }
    }

    private InetSocketAddress address() {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("--port is " + port + ". It must be from 0 to 65535.");
        } else if (token != null && token.isBlank()) {
            throw new IllegalArgumentException("--token is empty. Give a long random text.");
        }
        InetSocketAddress address = new InetSocketAddress(host, port);
        if (address.isUnresolved()) {
            throw new IllegalArgumentException("--host is \"" + host + "\". Give one of this machine's addresses.");
        } else if (token == null && !address.getAddress().isLoopbackAddress()) {
            throw new IllegalArgumentException("Other machines can reach " + host
                    + ", so it needs a token. Set TRAWL_TOKEN, or --token, to a long random text.");
        }
        return address;
    }

    private @Nullable DemoPortal startPortal(Invocation invocation, @Nullable DataFolder folder) throws IOException {
        if (!demo.isOn()) {
            return null;
        }
        return folder == null ? demo.start(0) : ServedPortal.start(demo, folder, invocation.terminal());
    }

    /** Whoever reaches the server may ask for any URL, so the only private host that it names itself is the demo's. */
    private static Pipeline local(
            Invocation invocation, CommonOptions common, DataFolder folder, @Nullable DemoPortal portal) {
        AddressPolicy policy = common.addressPolicy(
                portal == null ? Set.of() : Set.of(portal.baseUrl().getAuthority()));
        return Pipeline.local(
                invocation, LocalPipeline.start(folder, common.topicPrefix(), policy, common.registry(), true));
    }
}
