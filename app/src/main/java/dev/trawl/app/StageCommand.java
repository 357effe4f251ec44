package dev.trawl.app;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.app.metrics.MetricsServer;
import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.TopicOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.client.internal.Connection;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topics;
import dev.trawl.sink.internal.OutputException;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import picocli.CommandLine.Mixin;

/** Runs one stage against a cluster, until it is told to stop. */
abstract class StageCommand extends Subcommand {
    private static final Duration ATTEMPT = Duration.ofSeconds(3);

    @Mixin
    private final TopicOptions topicOptions = new TopicOptions();

    /** The cluster, once its topics are there. */
    record Ready(Cluster cluster, int replication) {}

    /** Starts a stage whose options have been checked. */
    interface Starter extends AutoCloseable {
        Stage start(Ready ready) throws IOException, OutputException;

        /** Runs after the stage has stopped, or when it never started. */
        @Override
        default void close() {}
    }

    abstract String name();

    /** Checks the options and claims what the stage needs, before any waiting for the broker. */
    abstract Starter prepare(Invocation invocation, CommonOptions common) throws IOException, OutputException;

    @Override
    final int run(Invocation invocation, CommonOptions common) throws IOException, OutputException {
        Terminal terminal = invocation.terminal();
        Cluster cluster = common.requiredCluster(name()).waitingForRegistry();
        Topics.Layout layout = topicOptions.layout();
        invocation.interruption().expect();
        terminal.logAsService();
        try (Starter starter = prepare(invocation, common);
                MetricsServer metrics = common.startMetrics()) {
            Ready ready;
            try {
                ready = invocation.interruption().interruptibly(() -> await(cluster, layout, terminal));
            } catch (InterruptException e) {
                return ExitCode.COMPLETE;
            } catch (KafkaException e) {
                throw Connection.explain(cluster, e);
            }
            try (Stage stage = starter.start(ready)) {
                if (metrics != null) {
                    metrics.watch(cluster, List.of(name()));
                }
                terminal.note(name() + " is running on " + cluster.bootstrap() + ".");
                return runUntilStopped(invocation, name(), stage.stopped());
            }
        }
    }

    /** Returns 0 once asked to stop, or reports why the service could not go on. */
    static int runUntilStopped(Invocation invocation, String name, CompletableFuture<Void> stopped) {
        try {
            CompletableFuture.anyOf(invocation.interruption().requested(), stopped)
                    .join();
            return ExitCode.COMPLETE;
        } catch (CompletionException e) {
            Throwable cause = e;
            while (cause.getCause() != null && !(cause instanceof OutputException)) {
                cause = cause.getCause();
            }
            invocation
                    .terminal()
                    .error(name + " stopped: " + requireNonNullElse(cause.getMessage(), cause.toString()), e);
            return ExitCode.FAILED;
        }
    }

    private static Ready await(Cluster cluster, Topics.Layout layout, Terminal terminal) {
        while (true) {
            try (Topics topics = new Topics(cluster, ATTEMPT)) {
                topics.createMissing(layout);
                topics.check().forEach(terminal::warn);
                cluster.registerSchemas();
                return new Ready(cluster, topics.replication());
            } catch (InvalidReplicationFactorException e) {
                terminal.warn("Waiting for enough brokers for --replication-factor " + layout.replication() + ".");
            } catch (KafkaException e) {
                // In a container, the broker's name may not resolve until it is up.
                boolean unresolved = e.getCause() instanceof ConfigException cause
                        && String.valueOf(cause.getMessage()).contains("resolvable");
                if (!(e instanceof RetriableException) && !unresolved) {
                    throw e;
                }
                terminal.warn("Waiting for Kafka at " + cluster.bootstrap()
                        + ". If it is up, it may need TLS or SASL from --kafka-config.");
            }
            try {
                Thread.sleep(200);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
        }
    }
}
