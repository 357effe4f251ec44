package dev.trawl.app.metrics;

import dev.trawl.schemas.internal.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the broker whether it is there, who is in a stage's group, and how far behind that is. No answer counts as nothing. */
public final class Groups implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Groups.class);
    private static final long PATIENCE_SECONDS = 2;

    private final Cluster cluster;
    private final Admin admin;

    public Groups(Cluster cluster) {
        this.cluster = cluster;
        admin = cluster.admin();
    }

    public boolean isReachable() {
        return ask(admin.describeCluster().nodes()).isPresent();
    }

    public List<MemberDescription> members(String stage) {
        return ask(admin.describeConsumerGroups(List.of(cluster.group(stage))).all()).orElse(Map.of()).values().stream()
                .flatMap(group -> group.members().stream())
                .toList();
    }

    /** By topic, the offsets that the stage's whole group has yet to commit. */
    public Map<String, Long> lag(String stage) {
        Map<TopicPartition, OffsetAndMetadata> committed = ask(admin.listConsumerGroupOffsets(cluster.group(stage))
                        .partitionsToOffsetAndMetadata())
                .orElse(Map.of());
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        committed.keySet().forEach(partition -> wanted.put(partition, OffsetSpec.latest()));
        Map<String, Long> byTopic = new HashMap<>();
        ask(admin.listOffsets(wanted).all()).orElse(Map.of()).forEach((partition, end) -> {
            OffsetAndMetadata at = committed.get(partition);
            byTopic.merge(partition.topic(), Math.max(0, end.offset() - (at == null ? 0 : at.offset())), Long::sum);
        });
        return byTopic;
    }

    private static <T> Optional<T> ask(Future<T> answer) {
        try {
            return Optional.of(answer.get(PATIENCE_SECONDS, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException e) {
            LOG.debug("The broker did not answer: {}", e.toString());
        }
        return Optional.empty();
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
