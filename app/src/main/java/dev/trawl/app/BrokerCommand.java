package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.TopicOptions;
import dev.trawl.client.internal.Connection;
import dev.trawl.embedded.internal.Broker;
import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topics;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs a Kafka node alone. */
@Command(
        description = "Runs one Kafka node with Trawl's topics, for trying a cluster.",
        footer = "  trawl broker --port 9092")
final class BrokerCommand extends Subcommand {
    @Option(
            names = "--port",
            paramLabel = "N",
            order = 1,
            description = "Its port on loopback; 0 for a free one. Default: 9092.")
    private int port = 9092;

    @Mixin
    private final TopicOptions topics = new TopicOptions();

    @Override
    int run(Invocation invocation, CommonOptions common) {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("--port is " + port + ". It must be from 0 to 65535.");
        }
        Topics.Layout layout = topics.layout();
        String prefix = common.topicPrefix();
        invocation.interruption().expect();
        try (DataFolder folder = DataFolder.open(common.dataDirOrDefault());
                Broker broker = Broker.start(folder, port)) {
            Cluster cluster = new Cluster(broker.bootstrap(), prefix, Map.of());
            try {
                Topics.ensure(cluster, layout, Duration.ofSeconds(30));
            } catch (KafkaException e) {
                throw Connection.explain(cluster, e);
            }
            invocation
                    .terminal()
                    .report("The broker is running on " + broker.bootstrap() + ", with its topics in " + folder.root()
                            + ".");
            return StageCommand.runUntilStopped(invocation, "The broker", broker.stopped());
        }
    }
}
