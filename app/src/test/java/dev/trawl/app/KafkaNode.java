package dev.trawl.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** One node of a Kafka cluster of three on loopback, with Kafka's defaults for replication and failover. */
final class KafkaNode {
    private KafkaNode() {}

    /** Takes its id, its port, its controller's port, and the controllers of all. */
    public static void main(String[] args) throws Exception {
        int id = Integer.parseInt(args[0]);
        String folder = Path.of("kafka-" + id).toAbsolutePath().toString();
        new Formatter()
                .setPrintStream(System.err)
                .setNodeId(id)
                .setClusterId("dHJhd2wtdGhyZWUtbm9kZQ")
                .setDirectories(List.of(folder))
                .setMetadataLogDirectory(folder)
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
        Map<String, Object> settings = Map.of(
                "node.id",
                id,
                "log.dirs",
                folder,
                "process.roles",
                "broker,controller",
                "listeners",
                "PLAINTEXT://127.0.0.1:" + args[1] + ",CONTROLLER://127.0.0.1:" + args[2],
                "controller.listener.names",
                "CONTROLLER",
                "controller.quorum.voters",
                args[3],
                "offsets.topic.num.partitions",
                3,
                "transaction.state.log.num.partitions",
                3,
                "log.cleaner.dedupe.buffer.size",
                2 << 20);
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        server.startup();
        System.err.println("The node is running on " + args[1]);
        server.awaitShutdown();
    }
}
