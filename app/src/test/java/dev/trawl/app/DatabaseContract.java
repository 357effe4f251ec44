package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.app.demo.DemoPortal;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import dev.trawl.sink.internal.store.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What every database does alike. */
abstract class DatabaseContract {
    private static final Instant NOON = Instant.parse("2026-03-04T12:00:00Z");

    @TempDir
    Path folder;

    abstract Database newDatabase() throws Exception;

    /** Makes the table rightmove refuse the listing 7, in words that include "unlucky". */
    abstract String refuseSeven();

    static Column text(String name) {
        return new Column(name, ColumnType.TEXT, false);
    }

    static Store.Shape shape(Column... columns) {
        return new Store.Shape("order", List.of(columns), null);
    }

    static Listing listing(String id, int hour, Map<String, ?> cells, String... details) {
        Listing listing = Listings.blank("order", NOON.plusSeconds(3600L * hour));
        listing.setId(id);
        cells.forEach((name, value) -> Listings.set(listing, name, value));
        listing.setDetailFields(details.length == 0 ? null : List.of(details));
        return listing;
    }

    @Test
    void givesTheSameRowInWhateverOrderTheFetchesArrive() throws Exception {
        List<Listing> fetches = List.of(
                listing(
                        "",
                        1,
                        Map.of("title", "old", "description", "full", "lease", "99", "status", "new"),
                        "description",
                        "lease"),
                listing("", 2, Map.of("title", "old", "description", "fuller", "status", "new"), "description"),
                listing("", 3, Map.of("title", "new", "description", "short")));
        Store.Shape shape = shape(text("title"), text("description"), text("lease"), text("status"));
        Database database = newDatabase();
        try (Store store = database.store()) {
            for (String order : List.of("012", "021", "102", "120", "201", "210", "012012")) {
                List<Listing> batch = order.chars()
                        .mapToObj(digit -> Listing.newBuilder(fetches.get(digit - '0'))
                                .setId(order)
                                .build())
                        .toList();
                assertThat(store.write(shape, batch)).isEmpty();
            }
        }
        assertThat(database.rows("SELECT title, description, lease, status, first_seen, last_seen FROM \"order\""))
                .hasSize(7)
                .allMatch(row -> row.matches("new\\|fuller\\|null\\|null\\|2026-03-04.*\\|2026-03-04.*"));
        assertThat(database.rows("SELECT count(*) FROM \"order\" WHERE first_seen = '2026-03-04T13:00:00.000Z'"
                        + " AND last_seen = '2026-03-04T15:00:00.000Z'"))
                .containsExactly("7");
    }

    @Test
    void storesAwkwardNamesAndValuesAndWidensAColumnWhoseTypeChanged() throws Exception {
        String longName = "x".repeat(70);
        Map<String, Object> cells =
                Map.of("select", "a\0'); --", longName + "a", "1", longName + "b", "2", "xmin", "3", "last_seen", "4");
        Database database = newDatabase();
        try (Store store = database.store()) {
            store.write(
                    shape(cells.keySet().stream().map(DatabaseContract::text).toArray(Column[]::new)),
                    List.of(listing("a", 0, cells)));
            store.write(
                    shape(new Column("code", ColumnType.INTEGER, false)),
                    List.of(listing("a", 1, Map.of("code", 12L))));
            store.write(shape(text("code")), List.of(listing("b", 1, Map.of("code", "007"))));
            store.write(
                    shape(new Column("code", ColumnType.INTEGER, true)),
                    List.of(listing("c", 1, Map.of("code", List.of(1L, 2L)))));
        }
        assertThat(database.rows("SELECT \"select\", xmin_, last_seen_, code FROM \"order\" ORDER BY id"))
                .containsExactly("a\uFFFD'); --|3|4|12", "null|null|null|007", "null|null|null|[1,2]");
        assertThat(database.rows("SELECT * FROM \"order\" WHERE id = 'a'")
                        .get(0)
                        .split("\\|", -1))
                .contains("1", "2");
    }

    @Test
    void letsTwoWritersAddColumnsAtOnce() throws Exception {
        Database database = newDatabase();
        List<Callable<Boolean>> writers = Stream.of("a", "b")
                .<Callable<Boolean>>map(id -> () -> {
                    try (Store store = database.store()) {
                        for (int i = 0; i < 10; i++) {
                            store.write(shape(text("c" + i)), List.of(listing(id, i, Map.of("c" + i, id))));
                        }
                    }
                    return true;
                })
                .toList();
        ExecutorService threads = Executors.newFixedThreadPool(2);
        for (Future<Boolean> writer : threads.invokeAll(writers)) {
            writer.get();
        }
        threads.shutdown();
        assertThat(database.rows("SELECT c0, c9 FROM \"order\" ORDER BY id")).containsExactly("a|a", "b|b");
    }

    @Test
    void fetchesNothingForAUsersOwnTableOrANewerFormat() throws Exception {
        Database database = newDatabase();
        database.rows("CREATE TABLE rightmove (mine TEXT)");
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            Command.Result own = Command.search(site, "-o", database.target());
            assertThat(own.err()).contains("\"rightmove\" that Trawl did not make");
            assertThat(own.code()).isEqualTo(1);
            try (Store store = database.store()) {
                store.check();
            }
            database.rows("UPDATE trawl_meta SET value = '2' WHERE name = 'version'");
            assertThat(Command.search(site, "-o", database.target()).err()).contains("have version 2");
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void keepsTheDetailsThroughARunWithoutThem() throws Exception {
        Database database = newDatabase();
        Path csv = folder.resolve("homes.csv");
        String query = "SELECT id, price, description, key_features, postcode, first_seen FROM rightmove ORDER BY id";
        try (DemoPortal demo = DemoPortal.start(DemoPortal.DEFAULT_HOMES, 0)) {
            Command.Result first =
                    Command.search(demo.baseUrl(), "--details --max-listings 5 -o", csv, "-o", database.target());
            assertThat(first.code()).as(first.err()).isZero();
            assertThat(database.rows("SELECT id FROM rightmove"))
                    .hasSize(5)
                    .containsExactlyInAnyOrderElementsOf(Csv.column(Files.readString(csv), "id"));
            assertThat(database.rows("SELECT coalesce(postcode, '') FROM rightmove"))
                    .containsExactlyInAnyOrderElementsOf(Csv.column(Files.readString(csv), "postcode"));
            List<String> detailed = database.rows(query);

            Command.Result second = Command.search(demo.baseUrl(), "-o", database.target());
            assertThat(second.out()).isEmpty();
            assertThat(database.rows(query)).containsAll(detailed).hasSizeGreaterThan(20);
            assertThat(
                            database.rows(
                                    "SELECT count(*) FROM rightmove WHERE trawl_details IS NOT NULL AND last_seen > first_seen"))
                    .containsExactly("5");
        }
    }

    @Test
    void reportsARefusedRowAndStoresTheRest() throws Exception {
        Database database = newDatabase();
        try (TestSite site = new TestSite(request -> request.sendResults(2))) {
            Command.search(site, "--max-listings 1 --fields price -o", database.target());
            database.rows(refuseSeven());
            Command.Result result = Command.search(site, "--pages all -o", database.target());
            assertThat(result.err())
                    .containsPattern("refused listing 7: .*unlucky")
                    .doesNotContain("hunter2");
            assertThat(result.code()).isEqualTo(3);
        }
        assertThat(database.rows("SELECT id FROM rightmove WHERE price = 100 AND address = 'Quay Lane'"))
                .hasSize(47)
                .doesNotContain("7");
        Cluster cluster = Cluster.at(SharedCluster.bootstrap());
        List<String> reasons = new ArrayList<>();
        TopicReader.readKey(
                cluster,
                Topic.DEAD_LETTERS,
                "rightmove:7",
                record -> reasons.add(
                        cluster.decode(DeadLetter.class, record.value()).getReason()));
        try (Store store = database.store()) {
            assertThat(reasons).anyMatch(reason -> reason.startsWith(store.name()) && reason.contains("unlucky"));
        }
    }
}
