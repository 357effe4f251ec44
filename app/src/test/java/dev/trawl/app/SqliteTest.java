package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.Topics;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sink.internal.store.Waiting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SqliteTest extends DatabaseContract {
    @Override
    Database newDatabase() {
        return Database.sqlite(folder.resolve("homes? 100%.db"));
    }

    @Override
    String refuseSeven() {
        return "CREATE TRIGGER luck BEFORE INSERT ON rightmove WHEN new.id = '7' BEGIN SELECT raise(ABORT, 'unlucky'); END";
    }

    @Test
    void leavesAFileThatIsNotADatabaseAlone() throws Exception {
        Path file = Files.writeString(folder.resolve("notes.db"), "my notes\n".repeat(100));
        for (String command : List.of("search --demo", "sink --bootstrap " + SharedCluster.bootstrap())) {
            Command.Result result = Command.run(command + " -o", file);
            assertThat(result.err()).contains("not a SQLite database");
            assertThat(result.code()).isEqualTo(1);
        }
        assertThat(file).hasContent("my notes\n".repeat(100));
    }

    @Test
    void waitsOutALockThatIsTakenMidSearch() throws Exception {
        Database database = newDatabase();
        try (Connection other = DriverManager.getConnection(database.jdbcUrl());
                Statement lock = other.createStatement();
                Store store = database.store();
                Export export = Export.open(
                        List.of(), List.of(text("id")), new ExportOptions(List.of(), false, false, null, false))) {
            List<String> said = new ArrayList<>();
            export.alsoTo(
                    List.of(store),
                    "order",
                    null,
                    new Waiting(
                            message -> {
                                said.add(message);
                                org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> lock.execute("COMMIT"));
                            },
                            () -> false));
            lock.execute("BEGIN IMMEDIATE");
            export.add(listing("a", 0, Map.of()));
            export.finish();
            assertThat(said).singleElement().asString().contains("Waiting for", "locked");
        }
        assertThat(database.rows("SELECT id FROM \"order\"")).containsExactly("a");
    }

    @Test
    void sinkKeepsToALimitRefillsANewFileAndFollowsATopicMadeAnew() throws Exception {
        Cluster cluster = new Cluster(SharedCluster.bootstrap(), "store-test.", Map.of());
        Duration patience = Duration.ofSeconds(60);
        Topics.ensure(cluster, Topics.Layout.SINGLE, patience);
        Path file = folder.resolve("rows.db");
        Database database = Database.sqlite(file);
        publish(cluster, "limited", 2L, "a", "a", "b", "c");
        Interruption stop = new Interruption();
        CompletableFuture<Command.Result> sink = CompletableFuture.supplyAsync(
                () -> Command.run(Map.of(), stop, "sink --topic-prefix store-test. --bootstrap " + cluster, "-o", file),
                task -> new Thread(task).start());
        Callable<List<String>> ids =
                () -> Files.exists(file) ? database.rows("SELECT id FROM \"order\" ORDER BY id") : List.of();
        try (Admin admin = cluster.admin()) {
            await().atMost(patience).ignoreExceptions().until(ids, List.of("a", "b")::equals);

            Files.delete(file);
            publish(cluster, "second", null, "d");
            await().atMost(patience).ignoreExceptions().until(ids, List.of("a", "b", "d")::equals);

            admin.deleteTopics(List.of(cluster.name(Topic.LISTINGS))).all().get();
            await().atMost(patience).ignoreExceptions().until(() -> {
                Topics.ensure(cluster, Topics.Layout.SINGLE, patience);
                return admin.listTopics().names().get().contains(cluster.name(Topic.LISTINGS));
            });
            publish(cluster, "third", null, "e", "f", "g", "h", "i", "j");
            await().atMost(patience)
                    .ignoreExceptions()
                    .until(ids, found -> String.join("", found).equals("abdefghij"));
        } finally {
            stop.request();
        }
        assertThat(sink.get().code()).as(sink.get().err()).isZero();
    }

    private static void publish(Cluster cluster, String search, @Nullable Long limit, String... ids) throws Exception {
        SearchStatus status = SearchStatus.newBuilder()
                .setId(search)
                .setSite("order")
                .setState(SearchState.COMPLETE)
                .setStartedAt(Instant.EPOCH)
                .setUpdatedAt(Instant.EPOCH)
                .setListings(ids.length)
                .setMaxListings(limit)
                .setColumns(List.of(text("id")))
                .build();
        try (Producer<String, byte[]> producer = cluster.producer(Map.of())) {
            producer.send(new ProducerRecord<>(
                            cluster.name(Topic.SEARCH_STATUS), search, cluster.encode(Topic.SEARCH_STATUS, status)))
                    .get();
            for (String id : ids) {
                Listing listing = listing(id, 0, Map.of());
                listing.setSearchId(search);
                producer.send(new ProducerRecord<>(
                                cluster.name(Topic.LISTINGS), id, cluster.encode(Topic.LISTINGS, listing)))
                        .get();
            }
        }
    }
}
