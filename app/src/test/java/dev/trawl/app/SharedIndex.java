package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.app.node.LocalNode;
import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.schemas.internal.index.IndexAddress;
import dev.trawl.schemas.internal.index.IndexClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One real node of each engine for all the tests, started when it is first used. Each test takes an index of its own.
 * Elasticsearch's jars are there only under -Pfaults.
 */
enum SharedIndex {
    OPENSEARCH,
    ELASTICSEARCH;

    private static final AtomicInteger NAMES = new AtomicInteger();
    private static final Map<SharedIndex, String> SERVERS = new ConcurrentHashMap<>();
    private static final Map<SharedIndex, DataFolder> FOLDERS = new ConcurrentHashMap<>();

    /** The engines of this run, for {@code @MethodSource("dev.trawl.app.SharedIndex#engines")}. */
    static List<SharedIndex> engines() {
        return Boolean.getBoolean("trawl.elasticsearch") ? List.of(values()) : List.of(OPENSEARCH);
    }

    /** The URL of an index that does not exist yet. */
    String newIndex() {
        return server() + "/test-" + NAMES.incrementAndGet();
    }

    static IndexClient client(String url) {
        return new IndexClient(IndexAddress.parse(url));
    }

    static List<String> ids(IndexClient client) throws IOException {
        return client.call("GET", "/" + client.index() + "/_search?size=1000", null)
                .path("hits")
                .findValuesAsText("id");
    }

    String server() {
        return SERVERS.computeIfAbsent(this, SharedIndex::start);
    }

    Path dataDir() {
        return FOLDERS.computeIfAbsent(this, engine -> DataFolder.open(null)).root();
    }

    private String start() {
        Path folder = dataDir();
        try {
            IndexClient.Server node = this == OPENSEARCH ? new LocalNode(folder) : elasticsearch(folder);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                node.close();
                FOLDERS.get(this).close();
            }));
            return node.url();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static IndexClient.Server elasticsearch(Path folder) throws IOException {
        Path module = Path.of(System.getProperty("trawl.root"), ".ci", "elasticsearch");
        Path log = folder.resolve("node.log");
        Process node = new ProcessBuilder(Command.arguments(
                        "",
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-Xmx512m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        module.resolve("target/node") + "/*",
                        module.resolve("ElasticsearchNode.java"),
                        folder))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Path port = folder.resolve("port");
        await().atMost(Duration.ofMinutes(2))
                .until(() -> !node.isAlive() || port.toFile().length() > 0);
        assertThat(port).as(Files.readString(log)).exists();
        String url = "http://127.0.0.1:" + Files.readString(port);
        return new IndexClient.Server() {
            @Override
            public String url() {
                return url;
            }

            @Override
            public void close() {
                node.destroyForcibly().onExit().join();
            }
        };
    }
}
