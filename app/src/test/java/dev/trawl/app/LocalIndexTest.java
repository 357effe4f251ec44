package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.app.node.LocalNode;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.index.IndexClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The index as the commands use it. */
class LocalIndexTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.trawl.app.SharedIndex#engines")
    void isSearchableWhenTheSearchReturns(SharedIndex engine) throws IOException {
        String index = engine.newIndex();
        IndexClient client = SharedIndex.client(index);
        client.call(
                "PUT", "/" + client.index(), new ObjectMapper().readTree("{\"settings\": {\"refresh_interval\": -1}}"));
        try (TestSite site = new TestSite(request -> request.sendResults(2))) {
            Command.Result search = Command.search(site, "--pages all --index " + index);

            assertThat(search.code()).as(search.err()).isZero();
            assertThat(SharedIndex.ids(client)).containsExactlyInAnyOrderElementsOf(TestSite.ids(2));
            assertThat(client.call("GET", "/" + client.index() + "/_mapping", null)
                            .findValuesAsText("analyzer"))
                    .contains("english");
        }
    }

    @Test
    void usesTheNodeThatAnotherHasRunningAndLeavesItSo() throws IOException {
        String server = SharedIndex.OPENSEARCH.server();

        try (LocalNode guest = new LocalNode(SharedIndex.OPENSEARCH.dataDir())) {
            assertThat(guest.url()).isEqualTo(server).startsWith("http://127.0.0.1:");
        }

        assertThat(SharedIndex.client(server + "/x")
                        .call("GET", "/_nodes", null)
                        .findValues("bound_address"))
                .hasSize(2)
                .allSatisfy(addresses -> assertThat(addresses.toString()).matches("\\[\"127.0.0.1:\\d+\"]"));
    }

    @Test
    @Tag("faults")
    void hasExactlyTheRightDocumentsAfterTheNodeAndTheSinkAreKilled() throws Exception {
        Cluster cluster = Cluster.at(SharedCluster.bootstrap());
        Path data = folder.resolve("trawl-data");
        String sink = "sink --index local --bootstrap " + cluster.bootstrap();
        Semaphore pages = new Semaphore(4);
        try (TestSite site = new TestSite(request -> {
                    pages.acquire();
                    request.sendResults(20);
                });
                IndexClient client = new LocalNode(data).client()) {
            String id = Command.search(site, "--detach --pages all").out().strip();
            ProcessHandle second;
            try (TrawlProcess first = new TrawlProcess(folder, sink)) {
                ProcessHandle node = nodeOf(first, data);
                awaitCount(client, id, 4 * 24);
                pages.release(4);
                node.destroyForcibly();
                node.onExit().join();
                pages.release(2);
                await().atMost(PATIENCE).until(() -> !nodeOf(first, data).equals(node));
                second = nodeOf(first, data);
                awaitCount(client, id, 10 * 24);
                pages.release(4);
            }
            await().atMost(PATIENCE).until(() -> second.info().command().isEmpty());
            pages.release(100);

            try (TrawlProcess again = new TrawlProcess(folder, sink)) {
                nodeOf(again, data);
                awaitCount(client, id, 20 * 24);
                assertThat(client.call("GET", "/listings/_search?size=1000&q=search_id:%22" + id + "%22", null)
                                .findValuesAsText("id"))
                        .containsExactlyInAnyOrderElementsOf(TestSite.ids(20));
            }
        }
    }

    /** Waits until the process's own node is ready, so that the test's client does not start one. */
    private static ProcessHandle nodeOf(TrawlProcess parent, Path data) {
        return await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(
                        () -> {
                            String address = Files.readString(data.resolve("opensearch/address"));
                            return parent.process
                                    .children()
                                    .filter(child -> address.startsWith("1 " + child.pid() + " "))
                                    .findAny();
                        },
                        Optional::isPresent)
                .orElseThrow();
    }

    private static void awaitCount(IndexClient client, String id, int count) {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .untilAsserted(
                        () -> assertThat(client.call("GET", "/listings/_count?q=search_id:%22" + id + "%22", null)
                                        .path("count")
                                        .asInt())
                                .isEqualTo(count));
    }
}
