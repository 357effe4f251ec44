package dev.trawl.schemas.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that an installation lacks. */
public final class Topics {
    public static final int DEFAULT_PARTITIONS = 12;

    private Topics() {}

    /** Creates each missing topic with the cluster's default replication. */
    public static void ensure(Cluster cluster, int partitions, Duration timeout) {
        List<NewTopic> topics = Arrays.stream(Topic.values())
                .map(topic -> new NewTopic(
                                cluster.name(topic),
                                Optional.of(topic == Topic.SITES ? 1 : partitions),
                                Optional.empty())
                        .configs(topic.config()))
                .toList();
        Admin admin = cluster.admin();
        try {
            CreateTopicsOptions options = new CreateTopicsOptions().timeoutMs((int) timeout.toMillis());
            for (KafkaFuture<Void> created :
                    admin.createTopics(topics, options).values().values()) {
                await(created);
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private static void await(KafkaFuture<Void> created) {
        try {
            created.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
            }
        }
    }
}
