package dev.trawl.embedded.internal;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import org.slf4j.LoggerFactory;

/** Starting is mostly the loading of classes, one after another. This has another core load the broker's first. */
public final class WarmUp {
    private static final List<String> CLASSES = List.of(
            "kafka.server.KafkaConfig",
            "org.apache.kafka.metadata.storage.Formatter",
            "org.apache.kafka.server.metrics.KafkaYammerMetrics",
            "org.apache.kafka.storage.internals.log.LogConfig");

    private static volatile CompletableFuture<Void> loading = CompletableFuture.completedFuture(null);

    private WarmUp() {}

    public static void start() {
        if (Broker.suitsKafka(Locale.getDefault())) {
            // While one thread sets up logging, any other would be given a stand-in.
            LoggerFactory.getILoggerFactory();
            loading = CompletableFuture.runAsync(WarmUp::load, Broker::inBackground);
        }
    }

    /** Classes that refer to each other can deadlock if two threads load them at once. */
    static void finish() {
        loading.join();
    }

    private static void load() {
        ManagementFactory.getPlatformMBeanServer();
        try {
            for (String name : CLASSES) {
                Class.forName(name);
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
