package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("faults")
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ThreeBrokersTest {
    @Test
    void losesNothingWhenOneOfThreeBrokersIsLostForGood(@TempDir Path folder) throws Exception {
        int[] ports =
                IntStream.generate(TrawlProcess::freePort).distinct().limit(6).toArray();
        Cluster cluster = Cluster.at(
                IntStream.range(0, 3).mapToObj(id -> "127.0.0.1:" + ports[id]).collect(Collectors.joining(",")));
        String voters = IntStream.range(0, 3)
                .mapToObj(id -> id + "@127.0.0.1:" + ports[3 + id])
                .collect(Collectors.joining(","));

        try (Fleet fleet = new Fleet(folder, cluster);
                Maze maze = new Maze()) {
            IntStream.range(0, 3)
                    .forEach(id -> fleet.add(
                            "broker-" + id,
                            () -> new TrawlProcess(
                                    KafkaNode.class,
                                    folder,
                                    Map.of(),
                                    Command.arguments("", id, ports[id], ports[3 + id], voters))));
            fleet.addStages("--partitions 3 --replication-factor 3");
            fleet.awaitRunning();
            String id = fleet.search(maze);
            fleet.awaitThat(() -> maze.pagesSeen() >= 200);

            int leader;
            try (Admin admin = cluster.admin()) {
                Map<String, TopicDescription> topics = admin.describeTopics(
                                admin.listTopics().names().get())
                        .allTopicNames()
                        .get();
                assertThat(topics.keySet()).anyMatch(name -> name.endsWith("-changelog"));
                assertThat(topics.values())
                        .flatExtracting(TopicDescription::partitions)
                        .allSatisfy(
                                partition -> assertThat(partition.replicas()).hasSize(3));
                leader = topics.get(cluster.name(Topic.RAW_PAGES))
                        .partitions()
                        .get(0)
                        .leader()
                        .id();
            }
            fleet.kill("broker-" + leader);
            maze.openTheExit();

            assertThat(fleet.rowsOf(id)).hasSize(Maze.ROWS);
        }
    }
}
