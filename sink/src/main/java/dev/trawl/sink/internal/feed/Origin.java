package dev.trawl.sink.internal.feed;

import static java.util.Objects.requireNonNull;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Replies;
import dev.trawl.schemas.internal.Topic;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** Which cluster and topics are behind the names. A topic that is made anew keeps its name, but not its id. */
record Origin(String clusterId, Log listings, Log statuses) {
    static final Duration PATIENCE = Duration.ofSeconds(3);

    record Log(String id, List<TopicPartition> partitions) {}

    static Origin of(Cluster cluster, Admin admin) {
        return new Origin(
                String.valueOf(await(admin.describeCluster().clusterId())),
                describe(admin, cluster.name(Topic.LISTINGS)),
                describe(admin, cluster.name(Topic.SEARCH_STATUS)));
    }

    private static Log describe(Admin admin, String name) {
        TopicDescription topic = requireNonNull(
                await(admin.describeTopics(List.of(name)).allTopicNames()).get(name));
        return new Log(
                topic.topicId().toString(),
                IntStream.range(0, topic.partitions().size())
                        .mapToObj(partition -> new TopicPartition(name, partition))
                        .toList());
    }

    /** Unlike a consumer of committed records, this counts open transactions. */
    static Map<TopicPartition, Long> ends(Admin admin, Collection<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions.forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        await(admin.listOffsets(wanted).all()).forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    static <T> T await(Future<T> answer) {
        return Replies.await(answer, PATIENCE);
    }
}
