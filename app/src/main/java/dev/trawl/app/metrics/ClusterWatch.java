package dev.trawl.app.metrics;

import dev.trawl.schemas.internal.Cluster;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the broker whether it is there, and how far behind a stage's group is. */
final class ClusterWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterWatch.class);
    private static final long PATIENCE_SECONDS = 2;

    private final Cluster cluster;
    private final List<String> stages;
    private final Admin admin;
    private final MultiGauge lag;

    ClusterWatch(Cluster cluster, List<String> stages, MeterRegistry registry) {
        this.cluster = cluster;
        this.stages = stages;
        admin = cluster.admin();
        lag = MultiGauge.builder("trawl.lag")
                .description("Offsets that the stage's whole group has yet to commit")
                .register(registry);
    }

    boolean isReachable() {
        return ask(admin.describeCluster().nodes()).isPresent();
    }

    /** A lag that cannot be measured is left out, and not shown as it last was. */
    synchronized void measureLag() {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        for (String stage : stages) {
            ask(admin.listConsumerGroupOffsets(cluster.group(stage)).partitionsToOffsetAndMetadata())
                    .map(this::lagByTopic)
                    .orElse(Map.of())
                    .forEach((topic, behind) ->
                            rows.add(MultiGauge.Row.of(Tags.of("stage", stage, "topic", topic), behind)));
        }
        lag.register(rows, true);
    }

    private Map<String, Long> lagByTopic(Map<TopicPartition, OffsetAndMetadata> committed) {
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
