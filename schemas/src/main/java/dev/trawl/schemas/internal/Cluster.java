package dev.trawl.schemas.internal;

import java.util.HashMap;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * One installation of Trawl on one Kafka cluster: where it is, what its topics are called, and its clients' settings.
 *
 * @param overrides the operator's client properties, which win over Trawl's tuning
 * @param registry the schema registry that those properties name, if any
 */
public record Cluster(
        String bootstrap,
        String prefix,
        Map<String, String> overrides,
        @Nullable SchemaRegistry registry) {
    public static final String DEFAULT_PREFIX = "trawl.";
    public static final String REGISTRY_URL = "schema.registry.url";

    public Cluster {
        overrides = Map.copyOf(overrides);
    }

    /** Throws {@link IllegalArgumentException} for a registry's URL or a login that cannot be read. */
    public Cluster(String bootstrap, String prefix, Map<String, String> overrides) {
        this(bootstrap, prefix, overrides, registryIn(overrides));
        checkLogin(overrides.get(SaslConfigs.SASL_JAAS_CONFIG));
    }

    /** The registry that these client properties name, if any. Nothing is asked of it yet. */
    public static @Nullable SchemaRegistry registryIn(Map<String, String> properties) {
        RegistryAddress address = RegistryAddress.in(properties);
        return address == null ? null : new SchemaRegistry(address, false);
    }

    /** Kafka's own complaint quotes the word that it stumbled on, which is often the password. */
    private static void checkLogin(@Nullable String jaas) {
        try {
            if (jaas != null) {
                var unused = JaasContext.loadClientContext(Map.of(SaslConfigs.SASL_JAAS_CONFIG, new Password(jaas)));
            }
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("Kafka does not accept this sasl.jaas.config. Write it as: MODULE"
                    + " required username=\"NAME\" password=\"PASSWORD\"; with the quotes and the semicolon.");
        }
    }

    /** For a service, which waits for a registry that is down, where a command gives up after a few seconds. */
    public Cluster waitingForRegistry() {
        return registry == null ? this : new Cluster(bootstrap, prefix, overrides, registry.waitingForEver());
    }

    /** Registers every event, if there is a registry. From then on it is needed only for another writer's schema. */
    public void registerSchemas() {
        if (registry == null) {
            return;
        }
        for (Topic topic : Topic.values()) {
            Class<? extends SpecificRecordBase> type = Events.on(topic);
            if (type != null) {
                var unused = codec(type).header();
            }
        }
    }

    public static Cluster at(String bootstrap) {
        return new Cluster(bootstrap, DEFAULT_PREFIX, Map.of());
    }

    public String name(Topic topic) {
        return prefix + topic.baseName();
    }

    /** The consumer group, or Streams application, of a stage. */
    public String group(String stage) {
        return prefix + stage;
    }

    /** How values of this type are written on this cluster's topics. */
    public <T extends SpecificRecordBase> Codec<T> codec(Class<T> type) {
        Topic topic = registry == null ? null : Events.topicOf(type).orElse(null);
        return registry == null || topic == null ? Codec.of(type) : registry.codec(type, name(topic) + "-value");
    }

    @SuppressWarnings("unchecked") // The codec is that of the value's own class.
    public byte[] encode(Topic topic, SpecificRecordBase value) {
        return codec((Class<SpecificRecordBase>) value.getClass()).encode(value);
    }

    /** Throws {@link BadRecordException} for anything but a whole value of the type. */
    public <T extends SpecificRecordBase> T decode(Class<T> type, byte @Nullable [] value) {
        if (value == null) {
            throw new BadRecordException("it has no value");
        }
        return codec(type).decode(value);
    }

    public Admin admin() {
        return Admin.create(config(Map.of()));
    }

    /** A consumer of committed records that starts at the beginning and commits nothing by itself. */
    public Consumer<String, byte[]> consumer(Map<String, Object> settings) {
        Map<String, Object> config = new HashMap<>();
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50);
        config.putAll(settings);
        return new KafkaConsumer<>(config(config), new StringDeserializer(), new ByteArrayDeserializer());
    }

    public Producer<String, byte[]> producer(Map<String, Object> settings) {
        Map<String, Object> config = new HashMap<>();
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        config.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topic.MAX_RECORD_BYTES);
        config.put(ProducerConfig.BUFFER_MEMORY_CONFIG, Topic.MAX_RECORD_BYTES + (8L << 20));
        config.putAll(settings);
        return new KafkaProducer<>(config(config), new StringSerializer(), new ByteArraySerializer());
    }

    /** What every client shares, then the given settings, then the operator's. */
    public Map<String, Object> config(Map<String, Object> settings) {
        Map<String, Object> config = new HashMap<>();
        config.put(CommonClientConfigs.RETRY_BACKOFF_MS_CONFIG, 10);
        config.put(CommonClientConfigs.RECONNECT_BACKOFF_MS_CONFIG, 10);
        config.put(CommonClientConfigs.RECONNECT_BACKOFF_MAX_MS_CONFIG, 1000);
        config.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        config.put(CommonClientConfigs.METRIC_REPORTER_CLASSES_CONFIG, "");
        config.putAll(settings);
        config.putAll(overrides);
        config.keySet().removeIf(RegistryAddress::isItsProperty);
        config.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        return config;
    }

    /** Leaves out the overrides, which may hold passwords. */
    @Override
    public String toString() {
        return bootstrap;
    }
}
