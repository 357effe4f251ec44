package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PostgresTest extends DatabaseContract {
    private static @Nullable PostgresServer server;

    private static PostgresServer server() throws Exception {
        if (server == null) {
            server = new PostgresServer();
        }
        return server;
    }

    @AfterAll
    static void stop() throws Exception {
        if (server != null) {
            server.close();
        }
    }

    @Override
    Database newDatabase() throws Exception {
        return server().newDatabase();
    }

    @Override
    String refuseSeven() {
        return "ALTER TABLE rightmove ADD CONSTRAINT unlucky CHECK (id <> '7')";
    }

    @Test
    void usesRealTypesInTheSchemaThatTheUrlNamesWithThePasswordFromTheEnvironment() throws Exception {
        Database database = newDatabase();
        database.rows("CREATE SCHEMA scraped");
        String url = database.target()
                        .replace(":" + PostgresServer.ENCODED_PASSWORD, "")
                        .replace("postgresql:", "postgres:")
                + "?sslmode=disable&application_name=test&currentSchema=scraped";
        Command.Result result = Command.run(
                Map.of("PGPASSWORD", PostgresServer.PASSWORD),
                new Interruption(),
                "search --demo --details --max-listings 1 --bootstrap " + SharedCluster.bootstrap() + " -o " + url);
        assertThat(result.code()).as(result.err()).isZero();
        assertThat(database.rows("SELECT pg_typeof(price), pg_typeof(bedrooms), pg_typeof(featured), pg_typeof(images),"
                        + " pg_typeof(fetched_at) FROM scraped.rightmove"))
                .containsExactly("numeric|bigint|boolean|text[]|timestamp with time zone");
    }

    @Test
    void neverShowsThePassword() throws Exception {
        String right = newDatabase().target();
        String closed = "@127.0.0.1:" + TrawlProcess.freePort() + "/homes";
        Map<String, Integer> codes = Map.of(
                "-o " + right.replace("%25", ""),
                1,
                "-o " + right + "_missing",
                1,
                "-o postgresql://me:hunter2" + closed,
                1,
                "-o postgresql://me:hunter2/x" + closed,
                2,
                "-o postgresql://me:hunter2%" + closed,
                2,
                "-o " + right + "?hunter2=1",
                2,
                right,
                2);
        Path log = folder.resolve("log");
        codes.forEach((words, code) -> {
            Command.Result result = Command.run("search --demo --log " + log + " " + words);
            assertThat(result.err()).isNotEmpty().doesNotContain("hunter2");
            assertThat(result.code()).as(result.err()).isEqualTo(code);
        });
        assertThat(log).content().contains("password authentication failed").doesNotContain("hunter2");
    }

    @Test
    @Tag("faults")
    void hasExactlyTheRightRowsAfterTheSinkAndTheServerAreKilledMidSearch() throws Exception {
        Database postgres = newDatabase();
        Database sqlite = Database.sqlite(folder.resolve("homes.db"));
        String sink = "sink -o homes.db -o " + postgres.target() + " --bootstrap " + SharedCluster.bootstrap();
        // The cluster is shared, so this search has a site of its own.
        Path definition = Files.writeString(folder.resolve("killed.yaml"), """
                name: killed
                start: http://shop.example/1
                pages:
                  list:
                    next: a
                    items: li
                    fields:
                      id: b
                      title: i
                """);
        Semaphore pages = new Semaphore(5);
        try (TestSite site = new TestSite(request -> {
            pages.acquire();
            int page = Integer.parseInt(request.path().substring(1));
            String items = IntStream.range(10 * page - 10, 10 * page)
                    .mapToObj(n -> "<li><b>" + n + "</b><i>item " + n + "</i></li>")
                    .collect(Collectors.joining());
            request.send(
                    200,
                    items + (page < 20 ? "<a href=/" + (page + 1) + ">next</a>" : ""),
                    "Content-Type",
                    "text/html");
        })) {
            Command.Result started = Command.search(site, "--detach --site", definition);
            assertThat(started.code()).as(started.err()).isZero();
            try (TrawlProcess first = new TrawlProcess(folder, sink)) {
                awaitRows(postgres, 50, first);
                server().kill();
                pages.release(5);
                await().atMost(Duration.ofSeconds(60)).until(() -> first.err().contains("Waiting for postgresql://"));
                awaitRows(sqlite, 100, first);
                assertThat(first.err()).doesNotContain("hunter2");
                pages.release(5);
            }
            try (TrawlProcess second = new TrawlProcess(folder, sink)) {
                await().atMost(Duration.ofSeconds(60)).until(() -> second.err().contains("Waiting for postgresql://"));
                server().restart();
                pages.release(5);
                awaitRows(postgres, 200, second);
                awaitRows(sqlite, 200, second);
            }
        }
    }

    private static void awaitRows(Database database, int count, TrawlProcess sink) {
        List<String> expected =
                IntStream.range(0, count).mapToObj(n -> n + "|item " + n).toList();
        await().atMost(Duration.ofSeconds(60))
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(database.rows("SELECT id, title FROM killed"))
                        .as(sink.err())
                        .containsExactlyInAnyOrderElementsOf(expected));
    }
}
