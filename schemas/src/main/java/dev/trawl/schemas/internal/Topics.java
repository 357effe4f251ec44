package dev.trawl.schemas.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jspecify.annotations.Nullable;

/** Creates the topics that an installation lacks, and checks those that it has. */
public final class Topics implements AutoCloseable {
    /** How new topics are laid out. With no replication given, it is three, or fewer on a smaller cluster. */
    public record Layout(int partitions, @Nullable Integer replication) {
        public static final Layout DEFAULT = new Layout(12, null);
        public static final Layout SINGLE = new Layout(1, 1);
    }

    private static final int USUAL_REPLICATION = 3;

    private final Cluster cluster;
    private final Admin admin;
    private final Duration timeout;

    public Topics(Cluster cluster, Duration timeout) {
        this.cluster = cluster;
        this.timeout = timeout;
        admin = cluster.admin();
    }

    public static void ensure(Cluster cluster, Layout layout, Duration timeout) {
        try (Topics topics = new Topics(cluster, timeout)) {
            topics.createMissing(layout);
        }
    }

    public void createMissing(Layout layout) {
        Set<String> existing = await(admin.listTopics().names());
        List<Topic> missing = Arrays.stream(Topic.values())
                .filter(topic -> !existing.contains(cluster.name(topic)))
                .toList();
        if (missing.isEmpty()) {
            return;
        }
        int replication = layout.replication() != null
                ? layout.replication()
                : Math.min(
                        USUAL_REPLICATION,
                        await(admin.describeCluster().nodes()).size());
        // The ledger joins these two, so one that is made later must match the other.
        int ledgerPartitions = Stream.of(Topic.PAGE_OUTCOMES, Topic.SEARCH_INTAKE)
                .filter(topic -> !missing.contains(topic))
                .map(topic -> describe(topic).partitions().size())
                .findFirst()
                .orElse(layout.partitions());
        List<NewTopic> topics = new ArrayList<>();
        for (Topic topic : missing) {
            int partitions = switch (topic) {
                case SITES, SCHEDULES, DEAD_LETTERS -> 1;
                case PAGE_OUTCOMES, SEARCH_INTAKE -> ledgerPartitions;
                default -> layout.partitions();
            };
            Map<String, String> config = new HashMap<>(topic.config());
            config.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(inSync(replication)));
            topics.add(new NewTopic(cluster.name(topic), partitions, (short) replication).configs(config));
        }
        for (KafkaFuture<Void> created : admin.createTopics(topics).values().values()) {
            try {
                await(created);
            } catch (TopicExistsException e) {
                // Another stage that started at the same time made it.
            }
        }
    }

    /** With three copies, a write needs two: one broker can be lost, and so can nothing that was acknowledged. */
    public static int inSync(int replication) {
        return replication >= USUAL_REPLICATION ? 2 : 1;
    }

    /** The replication that the stages' own state should have too. */
    public int replication() {
        return describe(Topic.PAGE_OUTCOMES).partitions().get(0).replicas().size();
    }

    /** Throws for a setting that would lose pages, and returns a warning for each that is only unwise. */
    public List<String> check() {
        int outcomes = describe(Topic.PAGE_OUTCOMES).partitions().size();
        int intake = describe(Topic.SEARCH_INTAKE).partitions().size();
        if (outcomes != intake) {
            throw new InvalidConfigurationException(cluster.name(Topic.PAGE_OUTCOMES) + " has " + outcomes
                    + " partitions and " + cluster.name(Topic.SEARCH_INTAKE) + " has " + intake
                    + ". They must have the same number.");
        }
        List<String> warnings = new ArrayList<>();
        for (Topic topic : Topic.values()) {
            ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, cluster.name(topic));
            try {
                check(
                        topic,
                        requireNonNull(
                                await(admin.describeConfigs(List.of(resource)).all())
                                        .get(resource)),
                        warnings);
            } catch (AuthorizationException e) {
                warnings.add("The settings of " + resource.name() + " may not be read, so they were not checked.");
            }
        }
        return warnings;
    }

    private void check(Topic topic, Config config, List<String> warnings) {
        String name = cluster.name(topic);
        String policy = config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value();
        boolean wantsCompaction = topic.config().containsKey(TopicConfig.CLEANUP_POLICY_CONFIG);
        if (!wantsCompaction && policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            throw new InvalidConfigurationException(
                    name + " is compacted, which would lose records. Set its cleanup.policy to delete.");
        } else if (wantsCompaction && policy.contains(TopicConfig.CLEANUP_POLICY_DELETE)) {
            warnings.add(name + " loses its records with age. Set its cleanup.policy to compact.");
        }
        long maxBytes =
                Long.parseLong(config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG).value());
        if (maxBytes < Topic.MAX_RECORD_BYTES) {
            String problem = name + " takes records of up to " + maxBytes + " bytes. Set its max.message.bytes to "
                    + Topic.MAX_RECORD_BYTES + ".";
            // A publisher is told of a request that is too large, and so is a page's search. Any other stops its stage.
            if (topic != Topic.SEARCH_REQUESTS && topic != Topic.RAW_PAGES) {
                throw new InvalidConfigurationException(problem);
            }
            warnings.add(problem);
        }
    }

    private TopicDescription describe(Topic topic) {
        String name = cluster.name(topic);
        return requireNonNull(
                await(admin.describeTopics(List.of(name)).allTopicNames()).get(name));
    }

    private <T> T await(KafkaFuture<T> answer) {
        return Replies.await(answer, timeout);
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
