package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.producer.internal.UrlProducer;
import dev.trawl.producer.internal.ledger.Caps;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the url-producer stage. */
@Command(
        description = "Runs the stage that turns requests into page URLs.",
        footer = "  trawl url-producer --bootstrap kafka:9092 --max-rate 5 --max-pages 10000")
final class UrlProducerCommand extends StreamsCommand {
    @Option(
            names = "--max-rate",
            paramLabel = "N",
            order = 1,
            description = "The most requests a second per host that a search may have.")
    private @Nullable Double maxRate;

    @Option(
            names = "--max-concurrency",
            paramLabel = "N",
            order = 2,
            description = "The most requests at a time per host that a search may have.")
    private @Nullable Integer maxConcurrency;

    @Option(names = "--max-pages", paramLabel = "N", order = 3, description = "The most pages that a search may have.")
    private @Nullable Long maxPages;

    @Override
    String name() {
        return UrlProducer.NAME;
    }

    @Override
    Starter prepare(Invocation invocation, CommonOptions common) {
        if (Stream.of(maxRate, maxConcurrency, maxPages)
                .anyMatch(cap -> cap != null && !(cap.doubleValue() >= 0.0001 && Double.isFinite(cap.doubleValue())))) {
            throw new IllegalArgumentException(
                    "--max-rate, --max-concurrency and --max-pages must be above 0. Leave one out for no cap.");
        }
        Caps caps = new Caps(maxRate, maxConcurrency, maxPages);
        return withState(common, (cluster, options) -> UrlProducer.start(cluster, options, caps));
    }
}
