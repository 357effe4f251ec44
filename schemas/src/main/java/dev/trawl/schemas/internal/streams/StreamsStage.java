package dev.trawl.schemas.internal.streams;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs a topology with exactly-once processing. */
public final class StreamsStage implements Stage {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsStage.class);

    private final KafkaStreams streams;
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();

    private StreamsStage(KafkaStreams streams) {
        this.streams = streams;
    }

    public static Stage start(String name, Topology topology, Cluster cluster, StreamsOptions options) {
        return start(name, topology, cluster, options, Map.of());
    }

    /** With settings that only this stage has. */
    public static Stage start(
            String name, Topology topology, Cluster cluster, StreamsOptions options, Map<String, Object> own) {
        Properties config = config(name, cluster, options);
        own.forEach(config::putIfAbsent);
        StreamsStage stage = new StreamsStage(new KafkaStreams(topology, config));
        stage.streams.setUncaughtExceptionHandler(failure -> {
            if (passes(failure)) {
                LOG.warn("{} lost its broker or its partitions, and starts again: {}", name, failure.toString());
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            stage.stopped.completeExceptionally(failure);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        stage.streams.start();
        return stage;
    }

    /** An outage may outlast any timeout. Nothing of an unfinished transaction counts, so starting again is safe. */
    private static boolean passes(@Nullable Throwable failure) {
        return failure != null
                && (failure instanceof RetriableException
                        || failure instanceof ApplicationRecoverableException
                        || failure instanceof TransactionAbortableException
                        || failure instanceof InvalidTxnStateException
                        || passes(failure.getCause()));
    }

    public static Properties config(String name, Cluster cluster, StreamsOptions options) {
        Map<String, Object> settings = new HashMap<>();
        settings.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.group(name));
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(StreamsConfig.STATE_DIR_CONFIG, options.stateDir().toString());
        settings.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, options.threads());
        settings.put(StreamsConfig.DEFAULT_TIMESTAMP_EXTRACTOR_CLASS_CONFIG, WallclockTimestampExtractor.class);
        settings.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, options.replication());
        if (!options.inMemory()) {
            settings.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, BoundedRocksDb.class);
        }
        // A stage commits sooner by itself when a search is waiting on it, and in a lull.
        settings.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 400);
        settings.put(StreamsConfig.POLL_MS_CONFIG, 10);
        settings.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        settings.put(StreamsConfig.consumerPrefix(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG), 100);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.MAX_POLL_RECORDS_CONFIG), 500);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000);
        settings.put(StreamsConfig.mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500);
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topic.MAX_RECORD_BYTES);
        settings.put(
                StreamsConfig.producerPrefix(ProducerConfig.BUFFER_MEMORY_CONFIG), Topic.MAX_RECORD_BYTES + (8L << 20));
        settings.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 128 << 10);
        Properties config = new Properties();
        config.putAll(cluster.config(settings));
        return config;
    }

    @Override
    public CompletableFuture<Void> stopped() {
        return stopped;
    }

    @Override
    public void close() {
        streams.close(CloseOptions.groupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)
                .withTimeout(Duration.ofSeconds(10)));
        stopped.complete(null);
    }
}
