package dev.trawl.app.options;

import dev.trawl.app.metrics.MetricsServer;
import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.SchemaRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that every subcommand takes. */
public final class CommonOptions {
    public static final String DEFAULT_LOG = "trawl.log";

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            order = 900,
            description = "Use this Kafka cluster, and not a broker in this process.")
    private @Nullable String bootstrap;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            order = 901,
            description = "Kafka client properties, such as those of TLS and SASL.")
    private @Nullable Path kafkaConfig;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            order = 902,
            description = "What the topics' names start with. Default: trawl.")
    private String topicPrefix = "trawl.";

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            order = 903,
            description = "Write events in the Confluent wire format, with this registry.")
    private @Nullable String schemaRegistry;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            order = 910,
            description = "Keep the broker's topics in this folder.")
    private @Nullable Path dataDir;

    @Option(
            names = "--allow-network",
            paramLabel = "CIDR",
            split = ",",
            order = 911,
            description = "Let pages be fetched from this loopback or private range.")
    private List<String> networks = new ArrayList<>();

    @Option(
            names = "--log",
            paramLabel = "FILE",
            arity = "0..1",
            fallbackValue = DEFAULT_LOG,
            order = 920,
            description = "Add a detailed log to this file. Default: " + DEFAULT_LOG + ".")
    private @Nullable Path log;

    @Option(
            names = {"-q", "--quiet"},
            order = 921,
            description = "Show only warnings and failures.")
    private boolean quiet;

    @Option(
            names = {"-v", "--verbose"},
            order = 922,
            description = "Show each page, and stack traces. Twice: Kafka's log too.")
    private boolean[] verbose = {};

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            order = 930,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            order = 931,
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--metrics-port",
            paramLabel = "N",
            order = 912,
            description = "Serve /metrics for Prometheus, and /health, on this port.")
    private @Nullable Integer metricsPort;

    @Option(
            names = "--metrics-host",
            paramLabel = "ADDRESS",
            order = 913,
            description = "The address to serve them on. Default: 127.0.0.1.")
    private String metricsHost = "127.0.0.1";

    /** Null without --metrics-port. */
    public @Nullable MetricsServer startMetrics() throws IOException {
        if (metricsPort != null && (metricsPort < 1 || metricsPort > 65_535)) {
            throw new IllegalArgumentException("--metrics-port is " + metricsPort + ". It must be from 1 to 65535.");
        }
        return metricsPort == null ? null : new MetricsServer(new InetSocketAddress(metricsHost, metricsPort));
    }

    public Cluster requiredCluster(String what) {
        return cluster()
                .orElseThrow(() -> new IllegalArgumentException(
                        what + " needs a cluster. Give --bootstrap HOST:PORT; trawl broker starts one to try."));
    }

    public Path dataDirOrDefault() {
        return dataDir == null ? Path.of("trawl-data") : dataDir;
    }

    /** The cluster at --bootstrap, if that was given. */
    public Optional<Cluster> cluster() {
        if (bootstrap == null) {
            return Optional.empty();
        }
        for (String server : bootstrap.split(",", -1)) {
            if (!server.strip().matches("[^\\s,]+:[0-9]{1,5}")) {
                throw new IllegalArgumentException(
                        "--bootstrap is \"" + bootstrap + "\". Give HOST:PORT, such as localhost:9092.");
            }
        }
        return Optional.of(new Cluster(bootstrap, topicPrefix(), clientProperties()));
    }

    /** The registry for a broker in this process, which takes nothing else from --kafka-config. */
    public @Nullable SchemaRegistry registry() {
        return Cluster.registryIn(clientProperties());
    }

    private Map<String, String> clientProperties() {
        Map<String, String> properties =
                new HashMap<>(kafkaConfig == null ? Map.of() : InputFiles.properties(kafkaConfig));
        if (schemaRegistry != null) {
            properties.put(Cluster.REGISTRY_URL, schemaRegistry);
        }
        return properties;
    }

    public String topicPrefix() {
        if (!topicPrefix.matches("[A-Za-z0-9._-]{0,100}")) {
            throw new IllegalArgumentException(
                    "--topic-prefix may hold up to 100 letters, digits, dots, hyphens and underscores.");
        }
        return topicPrefix;
    }

    public AddressPolicy addressPolicy(Set<String> namedHosts) {
        return AddressPolicy.allowing(networks, namedHosts);
    }

    public @Nullable Path dataDir() {
        return dataDir;
    }

    public @Nullable Path log() {
        return log;
    }

    public boolean quiet() {
        return quiet;
    }

    public int verbosity() {
        return verbose.length;
    }
}
