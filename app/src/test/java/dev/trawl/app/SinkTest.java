package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import dev.trawl.schemas.internal.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SinkTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Instant NOW = Instant.parse("2026-03-04T05:06:07Z");

    @TempDir
    Path folder;

    private static void eventually(ThrowingRunnable check) {
        await().atMost(PATIENCE).ignoreExceptions().untilAsserted(check);
    }

    private List<String> ids(String file) throws IOException {
        return Csv.column(Files.readString(folder.resolve(file)), "id");
    }

    @Test
    void hasEachRowOnceAfterAKillMidSearchAndLetsNobodyElseWriteItsFile() throws Exception {
        String bootstrap = " --bootstrap " + SharedCluster.bootstrap();
        int port = TrawlProcess.freePort();
        String sink = "sink -o {id}.csv --metrics-port " + port + bootstrap;
        Semaphore pages = new Semaphore(5);
        CountDownLatch killed = new CountDownLatch(1);
        try (TestSite site = new TestSite(request -> {
            if (request.page() == 30) {
                killed.await();
            }
            pages.acquire();
            // The last page repeats the first.
            request.send(200, TestSite.results(request.page() == 30 ? 1 : request.page(), 30));
        })) {
            String id = Command.search(site, "--detach --pages all").out().strip();
            Path file = folder.resolve(id + ".csv");
            try (TrawlProcess first = new TrawlProcess(folder, sink)) {
                eventually(() -> assertThat(ids(id + ".csv")).as(first.err()).hasSize(5 * 24));
                for (String writer : List.of("sink", "export " + id, "search --base-url " + site)) {
                    Command.Result refused = Command.run(writer + bootstrap + " -o", file);
                    assertThat(refused.err()).contains("a running sink writes it");
                    assertThat(refused.code()).isEqualTo(1);
                }
                long size = Files.size(file);
                pages.release(15);
                await().atMost(PATIENCE).pollInterval(Duration.ofMillis(1)).until(() -> Files.size(file) > size);
            }
            killed.countDown();
            pages.release(100);
            try (TrawlProcess second = new TrawlProcess(folder, sink)) {
                eventually(() -> assertThat(second.err()).contains("search=" + id + " has ended, with 696 rows"));
                eventually(() -> {
                    try (InputStream metrics = URI.create("http://127.0.0.1:" + port + "/metrics")
                            .toURL()
                            .openStream()) {
                        assertThat(new String(metrics.readAllBytes(), UTF_8))
                                .containsPattern("trawl_sink_rows_total [1-9]")
                                .containsPattern("trawl_sink_repeats_total [1-9]")
                                .contains("trawl_lag{stage=\"sink\",topic=\"trawl.listings\"} 0");
                    }
                });
                second.terminate();
                assertThat(second.exitCode()).as(second.err()).isZero();
            }
            assertThat(ids(id + ".csv")).containsExactlyInAnyOrderElementsOf(TestSite.ids(29));
        }
    }

    @Test
    void writesOnlyCommittedListingsPastGarbageAndIntoATopicMadeAnew() throws Exception {
        Cluster cluster = new Cluster(SharedCluster.bootstrap(), "sink-test.", Map.of());
        Topics.ensure(cluster, Topics.Layout.SINGLE, PATIENCE);
        Interruption stop = new Interruption();
        CompletableFuture<Command.Result> sink = CompletableFuture.supplyAsync(
                () -> Command.run(
                        Map.of(),
                        stop,
                        "sink --topic-prefix sink-test. --bootstrap " + cluster,
                        "-o",
                        folder.resolve("rows.csv"),
                        "-o",
                        folder + "/{id}.csv"),
                task -> new Thread(task).start());
        try (Producer<String, byte[]> producer = cluster.producer(Map.of("transactional.id", "sink-test"));
                Admin admin = cluster.admin()) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(listing(cluster, "s1", "aborted")).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(cluster.name(Topic.SEARCH_STATUS), "s1", new byte[] {1}))
                    .get();
            producer.send(new ProducerRecord<>(cluster.name(Topic.LISTINGS), "junk", new byte[] {1}))
                    .get();
            producer.send(listing(cluster, "unknown", "orphan")).get();
            producer.send(listing(cluster, "s1", "a")).get();
            producer.send(status(cluster, "s1", SearchState.RUNNING)).get();
            producer.send(status(cluster, "empty", SearchState.COMPLETE)).get();
            producer.commitTransaction();

            eventually(() -> {
                assertThat(ids("rows.csv")).containsExactly("a");
                assertThat(ids("s1.csv")).containsExactly("a");
                assertThat(folder.resolve("empty.csv")).hasContent("id");
            });
            List<String> dead = new ArrayList<>();
            TopicReader.readAll(cluster, Topic.DEAD_LETTERS, record -> dead.add(record.key()));
            assertThat(dead).containsExactly("junk", "shop:orphan");

            admin.deleteTopics(List.of(cluster.name(Topic.LISTINGS))).all().get();
            eventually(() -> {
                Topics.ensure(cluster, Topics.Layout.SINGLE, PATIENCE);
                assertThat(admin.listTopics().names().get()).contains(cluster.name(Topic.LISTINGS));
            });
            // More than the old topic held, so that its offset is valid in the new one.
            List<String> later = List.of("b", "a", "c", "d", "e", "f", "g", "h", "i", "j");
            try (Producer<String, byte[]> plain = cluster.producer(Map.of())) {
                for (String id : later) {
                    plain.send(listing(cluster, "s1", id)).get();
                }
            }
            eventually(() -> assertThat(ids("rows.csv")).containsExactlyInAnyOrderElementsOf(later));
        } finally {
            stop.request();
        }
        assertThat(sink.get().code()).as(sink.get().err()).isZero();

        Command.Result elsewhere = Command.run("sink --bootstrap " + cluster + " -o", folder.resolve("rows.csv"));
        assertThat(elsewhere.err()).contains("its checkpoint is for sink-test.listings");
        assertThat(elsewhere.code()).isEqualTo(1);
    }

    @Test
    void givesEveryTargetALimitedSearchsFirstRowsThoughItIsKilledMidSearch() throws Exception {
        Cluster cluster = new Cluster(SharedCluster.bootstrap(), "limit-test.", Map.of());
        Topics.ensure(cluster, new Topics.Layout(3, 1), PATIENCE);
        String sink = "sink -o rows.csv -o rows.db --topic-prefix limit-test. --bootstrap " + cluster;
        Database database = Database.sqlite(folder.resolve("rows.db"));
        SearchStatus limited = status("limited", SearchState.RUNNING);
        limited.setMaxListings(3L);
        try (Producer<String, byte[]> producer = cluster.producer(Map.of())) {
            producer.send(record(cluster, limited)).get();
            producer.send(status(cluster, "free", SearchState.RUNNING)).get();
            for (int rank : new int[] {9, 8, 7, 2, 6, 5, 4}) {
                producer.send(listing(cluster, "limited", "n" + rank, rank)).get();
            }
            producer.send(listing(cluster, "free", "other")).get();
            try (TrawlProcess first = new TrawlProcess(folder, sink)) {
                eventually(() -> {
                    assertThat(ids("rows.csv")).as(first.err()).containsExactly("other");
                    assertThat(database.rows("SELECT id FROM shop")).containsExactly("other");
                });
            }
            for (int rank : new int[] {3, 1, 1}) {
                producer.send(listing(cluster, "limited", "n" + rank, rank)).get();
            }
            limited.setState(SearchState.COMPLETE);
            limited.setListings(10L);
            producer.send(record(cluster, limited)).get();
        }
        try (TrawlProcess second = new TrawlProcess(folder, sink)) {
            eventually(() -> {
                assertThat(ids("rows.csv")).as(second.err()).containsExactly("other", "n1", "n2", "n3");
                assertThat(database.rows("SELECT id FROM shop ORDER BY id")).containsExactly("n1", "n2", "n3", "other");
            });
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-o -", "-o /dev/null", "-o {sight}.csv", "-o a.avro.gz", "-o a.csv --fields id,id"})
    void refusesWhatItCannotAppendTo(String options) {
        assertThat(Command.run("sink --bootstrap " + SharedCluster.bootstrap() + " " + options)
                        .code())
                .isEqualTo(2);
    }

    private static ProducerRecord<String, byte[]> listing(Cluster cluster, String search, String id, Integer... rank) {
        Listing listing = Listings.blank("shop", NOW);
        listing.setId(id);
        listing.setSearchId(search);
        listing.setRank(List.of(rank));
        return new ProducerRecord<>(
                cluster.name(Topic.LISTINGS), Listings.key(listing), cluster.encode(Topic.LISTINGS, listing));
    }

    private static ProducerRecord<String, byte[]> status(Cluster cluster, String id, SearchState state) {
        return record(cluster, status(id, state));
    }

    private static SearchStatus status(String id, SearchState state) {
        return SearchStatus.newBuilder()
                .setId(id)
                .setSite("shop")
                .setState(state)
                .setStartedAt(NOW)
                .setUpdatedAt(NOW)
                .setColumns(List.of(new Column("id", ColumnType.TEXT, false)))
                .build();
    }

    private static ProducerRecord<String, byte[]> record(Cluster cluster, SearchStatus status) {
        return new ProducerRecord<>(
                cluster.name(Topic.SEARCH_STATUS), status.getId(), cluster.encode(Topic.SEARCH_STATUS, status));
    }
}
