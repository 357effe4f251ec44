package dev.trawl.app;

import dev.trawl.embedded.internal.Broker;
import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.fetch.internal.FetchWorker;
import dev.trawl.parse.internal.ParseWorker;
import dev.trawl.producer.internal.UrlProducer;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topics;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * One real broker and its stages, for all the tests that need no other. The broker is a container where there is
 * Docker, and embedded where there is not. The stages run in this process either way, to reach servers on loopback.
 */
final class SharedCluster {
    private static final Cluster CLUSTER = start();

    private SharedCluster() {}

    static String bootstrap() {
        return CLUSTER.bootstrap();
    }

    private static Cluster start() {
        DataFolder folder = DataFolder.open(null);
        Broker embedded = DockerKafka.isAvailable() ? null : Broker.start(folder, 0);
        Cluster cluster = Cluster.at(embedded == null ? DockerKafka.start() : embedded.bootstrap());
        Topics.ensure(cluster, Topics.Layout.SINGLE, Duration.ofSeconds(30));
        StreamsOptions options = StreamsOptions.local(folder.streams());
        AddressPolicy loopback = AddressPolicy.allowing(List.of("127.0.0.1/32"), Set.of());
        List<Stage> stages = List.of(
                UrlProducer.start(cluster, options, true),
                ParseWorker.start(cluster, options),
                FetchWorker.start(cluster, loopback, FetchWorker.DEFAULT_CONNECTIONS));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try (folder;
                    embedded) {
                stages.parallelStream().forEach(Stage::close);
            }
        }));
        return cluster;
    }
}
