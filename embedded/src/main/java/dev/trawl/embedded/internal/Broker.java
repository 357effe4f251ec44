package dev.trawl.embedded.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** One Apache Kafka node, broker and controller together, on loopback. */
public final class Broker implements AutoCloseable {
    private static final int NODE_ID = 1;
    private static final String HOST = "127.0.0.1";
    private static final int START_ATTEMPTS = 3;

    private final KafkaRaftServer server;
    private final int port;
    private final CompletableFuture<Void> failure;

    private Broker(KafkaRaftServer server, int port, CompletableFuture<Void> failure) {
        this.server = server;
        this.port = port;
        this.failure = failure;
    }

    /** Starts on the given port, or with 0 on a free one. */
    public static Broker start(DataFolder folder, int port) {
        return start(folder, port, Map.of());
    }

    /** The same, with broker settings that win over Trawl's. */
    public static synchronized Broker start(DataFolder folder, int port, Map<String, String> overrides) {
        WarmUp.finish();
        Locale own = Locale.getDefault();
        if (suitsKafka(own)) {
            return startRetrying(folder, port, overrides);
        }
        Locale.setDefault(Locale.ROOT);
        try {
            return startRetrying(folder, port, overrides);
        } finally {
            Locale.setDefault(own);
        }
    }

    /** Kafka reads some of its settings with the default locale's upper case, and so cannot start in Turkish. */
    static boolean suitsKafka(Locale locale) {
        return "i".toUpperCase(locale).equals("I");
    }

    private static Broker startRetrying(DataFolder folder, int port, Map<String, String> overrides) {
        CompletableFuture<Void> failure = FatalErrors.watch();
        try {
            format(folder.kafka());
            for (int attempt = 1; ; attempt++) {
                try {
                    return startOnce(folder, port, overrides, failure);
                } catch (RuntimeException e) {
                    // Another process can take a free port between our finding it and Kafka's binding it.
                    if (attempt == START_ATTEMPTS || !isBindFailure(e)) {
                        throw e;
                    }
                }
            }
        } catch (Exception e) {
            failure.complete(null);
            throw folder.explain("The broker could not start", e);
        }
    }

    private static Broker startOnce(
            DataFolder folder, int wanted, Map<String, String> overrides, CompletableFuture<Void> failure)
            throws IOException {
        int port;
        int controllerPort;
        try (ServerSocket client = reserve(wanted);
                ServerSocket controller = reserve(0)) {
            port = client.getLocalPort();
            controllerPort = controller.getLocalPort();
        }
        Map<String, Object> settings = settings(folder, port, controllerPort);
        settings.putAll(overrides);
        KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(settings, false), Time.SYSTEM);
        Broker broker = new Broker(server, port, failure);
        try {
            // After a fatal error, Kafka's start waits a minute for nothing.
            CompletableFuture.anyOf(failure, CompletableFuture.runAsync(server::startup, Broker::inBackground))
                    .join();
        } catch (RuntimeException e) {
            inBackground(server::shutdown);
            throw e;
        }
        return broker;
    }

    static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "trawl-broker");
        thread.setDaemon(true);
        thread.start();
    }

    private static ServerSocket reserve(int port) {
        try {
            return new ServerSocket(port, 1, InetAddress.getAllByName(HOST)[0]);
        } catch (IOException e) {
            throw new BrokerException("The broker cannot listen on " + HOST + ":" + port + ": " + e.getMessage()
                    + ". Choose another --port.");
        }
    }

    private static boolean isBindFailure(@Nullable Throwable e) {
        return e != null && (e instanceof java.net.BindException || isBindFailure(e.getCause()));
    }

    private static void format(Path logs) throws Exception {
        if (Files.exists(logs.resolve("meta.properties"))) {
            return;
        }
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(logs.toString()))
                .setMetadataLogDirectory(logs.toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    private static Map<String, Object> settings(DataFolder folder, int port, int controllerPort) throws IOException {
        Properties defaults = new Properties();
        try (InputStream in = requireNonNull(Broker.class.getResourceAsStream("broker.properties"))) {
            defaults.load(in);
        }
        Map<String, Object> settings = new HashMap<>();
        defaults.forEach((key, value) -> settings.put((String) key, value));
        settings.put("node.id", NODE_ID);
        settings.put("log.dirs", folder.kafka().toString());
        settings.put("listeners", "PLAINTEXT://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + controllerPort);
        settings.put("controller.quorum.voters", NODE_ID + "@" + HOST + ":" + controllerPort);
        return settings;
    }

    public String bootstrap() {
        return HOST + ":" + port;
    }

    /** Completes exceptionally if Kafka meets an error that it cannot survive, and normally once it is closed. */
    public CompletableFuture<Void> stopped() {
        return failure;
    }

    @Override
    public void close() {
        if (failure.isCompletedExceptionally()) {
            // A broker that has lost its disk may never finish shutting down.
            inBackground(server::shutdown);
            return;
        }
        server.shutdown();
        server.awaitShutdown();
        failure.complete(null);
    }
}
