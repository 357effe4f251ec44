package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.fetch.internal.FetchWorker;
import dev.trawl.schemas.internal.Stage;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the fetch-worker stage. */
@Command(
        description = "Runs the stage that fetches pages.",
        footer = "  trawl fetch-worker --bootstrap kafka:9092 --metrics-port 9400")
final class FetchWorkerCommand extends StageCommand {
    /** Within the ten seconds that Docker allows between SIGTERM and SIGKILL. */
    private static final Duration DRAIN = Duration.ofSeconds(7);

    @Option(
            names = "--connections",
            paramLabel = "N",
            order = 1,
            description = "The most requests in flight, over all hosts. Default: 256.")
    private int connections = FetchWorker.DEFAULT_CONNECTIONS;

    @Override
    String name() {
        return "fetch-worker";
    }

    @Override
    Starter prepare(Invocation invocation, CommonOptions common) {
        if (connections < 1) {
            throw new IllegalArgumentException("--connections is " + connections + ". It must be 1 or more.");
        }
        AddressPolicy policy = common.addressPolicy(Set.of());
        return ready -> {
            FetchWorker worker = FetchWorker.start(ready.cluster(), policy, connections);
            return new Stage() {
                @Override
                public CompletableFuture<Void> stopped() {
                    return worker.stopped();
                }

                @Override
                public void close() {
                    worker.drain(DRAIN);
                }
            };
        };
    }
}
