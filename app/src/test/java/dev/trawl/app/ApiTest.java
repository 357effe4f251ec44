package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.web.Catalogue;
import dev.trawl.app.web.Gate;
import dev.trawl.app.web.WebServer;
import dev.trawl.client.internal.Connection;
import dev.trawl.schemas.internal.Cluster;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
    private static Served server;
    private static JsonNode document;

    @BeforeAll
    static void serve() {
        server = new Served("--demo --bootstrap " + SharedCluster.bootstrap());
        document = server.get("/api/openapi.json");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** Gets a path, and checks the answer against what the OpenAPI document says of its route. */
    private static JsonNode get(String path) {
        JsonNode answer = server.get(path);
        String route = path.replaceFirst("\\?.*", "")
                .replaceFirst("searches/[^/]+", "searches/{id}")
                .replaceFirst("changes/.+", "changes/{name}");
        ObjectNode schema = document.get("paths")
                .get(route)
                .at("/get/responses/200/content/application~1json/schema")
                .deepCopy();
        schema.set("components", document.get("components"));
        assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                        .getSchema(schema)
                        .validate(answer))
                .as(path)
                .isEmpty();
        return answer;
    }

    @Test
    void describesExactlyItsRoutes() {
        Cluster cluster = Cluster.at(SharedCluster.bootstrap());
        try (Connection connection = Connection.toReady(cluster);
                WebServer routes =
                        new WebServer(cluster, connection, new Catalogue(List.of()), null, new Gate(null, Set.of()))) {
            assertThat(document.get("paths")
                            .propertyStream()
                            .flatMap(path -> path.getValue()
                                    .propertyStream()
                                    .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey())))
                    .containsExactlyInAnyOrderElementsOf(routes.routes());
        }
        assertThat(get("/api/sites").findValuesAsText("name")).contains("rightmove", "books", "min_beds");
        assertThat(get("/api/about").get("demo").asBoolean()).isTrue();
    }

    @Test
    void runsASearchAndGivesWhatTheCommandsDo() {
        String path = server.search("{'id':'api-1','pages':3,'filters':{'region':'devon'}}");
        String cluster = " --bootstrap " + SharedCluster.bootstrap();

        assertThat(get(path) + "\n")
                .isEqualTo(Command.run("status api-1 --json" + cluster).out())
                .contains("COMPLETE");
        assertThat(get("/api/searches?size=1").get("searches").findValuesAsText("id"))
                .containsExactly("api-1");
        Command.Result exported = Command.run("export api-1" + cluster);
        assertThat(server.send("GET", path + "/listings?format=csv", null).body())
                .isEqualTo(exported.out());
        assertThat(server.get(path + "/listings").findValuesAsText("id")).isEqualTo(exported.ids());
        assertThat(get(path + "/rows?size=500").findValuesAsText("id"))
                .containsExactlyInAnyOrderElementsOf(exported.ids());

        List<Long> prices = exported.rows().stream()
                .map(row -> row.get("price"))
                .filter(price -> !price.isEmpty())
                .map(Long::valueOf)
                .sorted()
                .toList();
        assertThat(get(path + "/rows?sort=price&from=10&size=5").findValues("price"))
                .map(JsonNode::asLong)
                .isEqualTo(prices.subList(10, 15));
        JsonNode figures = get(path + "/figures");
        assertThat(figures.at("/filled/price").asInt()).isEqualTo(prices.size());
        assertThat(figures.get("histogram").findValues("count").stream()
                        .mapToInt(JsonNode::asInt)
                        .sum())
                .isEqualTo(prices.size());
        long[] fourBeds = exported.rows().stream()
                .filter(row ->
                        row.get("bedrooms").equals("4") && !row.get("price").isEmpty())
                .mapToLong(row -> Long.parseLong(row.get("price")))
                .sorted()
                .toArray();
        assertThat(figures.get("medians"))
                .filteredOn(median -> median.get("bedrooms").asInt() == 4)
                .map(median -> median.get("price").asDouble())
                .containsExactly((fourBeds[(fourBeds.length - 1) / 2] + fourBeds[fourBeds.length / 2]) / 2.0);
    }

    @Test
    void listsFailuresShowsTheBacklogLimitsStreamsAndCancels() throws IOException {
        try (TestSite site = new TestSite(
                request -> request.send(request.page() == 2 ? 404 : 200, TestSite.results(request.page(), 40)))) {
            server.send("POST", "/api/searches", "{'id':'api-2','pages':'all','rate':0.7,'base_url':'" + site + "'}");
            String path = "/api/searches/api-2";
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> get(path + "/failures").toString().contains("404"));

            JsonNode cluster = get("/api/cluster");
            assertThat(cluster.get("stages"))
                    .allSatisfy(stage -> assertThat(stage.get("workers")).hasSize(1));
            assertThat(cluster.get("hosts"))
                    .filteredOn(host -> site.url().endsWith(host.get("host").asText()))
                    .singleElement()
                    .satisfies(host -> {
                        assertThat(host.get("backlog").asInt()).isBetween(1, 38);
                        assertThat(host.get("allowed_rate").asDouble()).isBetween(0.69, 0.71);
                    });

            List<HttpResponse<InputStream>> streams = Stream.generate(
                            () -> server.send("GET", path + "/events", null, HttpResponse.BodyHandlers.ofInputStream()))
                    .limit(33)
                    .toList();
            assertThat(streams)
                    .map(HttpResponse::statusCode)
                    .containsOnlyOnce(503)
                    .endsWith(200, 503);

            assertThat(server.send("DELETE", path, null).statusCode()).isEqualTo(202);
            for (HttpResponse<InputStream> stream : streams.subList(0, 32)) {
                assertThat(new String(stream.body().readAllBytes(), UTF_8))
                        .startsWith("data: {")
                        .containsSubsequence("RUNNING", "CANCELLED");
            }
        }
    }

    @Test
    void givesATracksChangesAndPrices() {
        try (DemoPortal portal = DemoPortal.start(1500)) {
            String request = "{'track':'api','pages':'all','rate':0,'filters':{'region':'devon'},'base_url':'"
                    + portal.baseUrl() + "'}";
            server.search(request);
            assertThat(get("/api/changes/api").get("baseline").asBoolean()).isTrue();
            portal.moveTo(1);
            JsonNode counts = get(server.search(request)).get("changes");

            JsonNode reduced = get("/api/changes/api?change=PRICE_CHANGED&size=1");
            assertThat(reduced.get("counts")).isEqualTo(counts);
            assertThat(get("/api/changes").findValuesAsText("track")).contains("api");
            assertThat(get("/api/changes/api?id=" + reduced.at("/changes/0/id").asText())
                            .findValues("price"))
                    .containsExactly(reduced.at("/changes/0/old_price"), reduced.at("/changes/0/new_price"));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "POST | /api/searches | {'filters':{'min_beds':'many'}} | 400 | filters.min_beds",
                "POST | /api/searches | {'filters':{'min_bed':4}} | 400 | filters.min_bed",
                "POST | /api/searches | {'pages':0} | 400 | pages",
                "POST | /api/searches | {'concurrency':0} | 400 | concurrency",
                "POST | /api/searches | {'id':'a b'} | 400 | id",
                "POST | /api/searches | {'site':'../pom.xml'} | 400 | site",
                "POST | /api/searches | {'site':'books'} | 400 | site",
                "POST | /api/searches | {'output':'homes.csv'} | 400 | output",
                "POST | /api/searches | {'urls':'file:///etc/hosts'} | 400 | urls",
                "POST | /api/searches | {'definition':'name: x'} | 400 | definition",
                "POST | /api/searches | { | 400 |",
                "GET | /api/searches?size=0 | | 400 | size",
                "GET | /api/searches/none | | 404 | id",
                "DELETE | /api/searches/none | | 404 | id",
                "GET | /api/searches/none/listings?format=xls | | 400 | format",
                "GET | /api/changes/none | | 404 | name",
                "GET | /api/changes/none?since=soon | | 400 | since",
                "GET | /api/query | | 404 |",
                "GET | /api/none | | 404 |",
                "GET | /assets/..%2Fsite.schema.json | | 404 |",
                "PUT | /api/searches | | 405 |"
            })
    void namesTheFieldInAProblem(String method, String path, String body, int status, String field) {
        HttpResponse<String> answer = server.send(method, path, body);

        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        assertThat(answer.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(Served.json(answer).path("field").textValue())
                .as(answer.body())
                .isEqualTo(field);
    }

    @Test
    void quotesTheCommandForAShell() {
        HttpResponse<String> answer = server.send(
                "POST",
                "/api/preview",
                "{'pages':'all','filters':{'keywords':'$(x) it\\u0027s','garden':true,'retirement':false}}");

        assertThat(Served.json(answer).get("command").asText())
                .startsWith("trawl search --demo ")
                .contains("--keywords '$(x) it'\\''s'", "--garden", "--no-retirement", "--pages all");
    }

    @Test
    void refusesOtherSitesPagesOtherNamesAndLargeBodies() throws IOException {
        for (String origin : List.of("http://other.example", "null", "http://127.0.0.1:1")) {
            assertThat(server.send("POST", "/api/searches", "{}", "Origin", origin)
                            .statusCode())
                    .isEqualTo(403);
        }
        assertThat(server.send("GET", "/api/sites", null, "Sec-Fetch-Site", "cross-site")
                        .statusCode())
                .isEqualTo(403);
        assertThat(server.send("POST", "/api/preview", "{}", "Origin", server.url)
                        .statusCode())
                .isEqualTo(200);
        assertThat(server.send("GET", "/", null)
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("script-src 'self';");
        assertThat(raw("GET /api/sites HTTP/1.1\r\nHost: localhost.other.example\r\n\r\n"))
                .contains(" 403 ");
        assertThat(raw("POST /api/searches HTTP/1.1\r\nHost: localhost\r\nContent-Length: 2000000\r\n\r\n{"))
                .contains(" 413 ");
    }

    private static String raw(String request) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(server.url).getPort())) {
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readNBytes(16), UTF_8);
        }
    }

    @Test
    void needsATokenOffLoopbackAndThenOnEveryRouteButTheHealthCheck() {
        Command.Result open = Command.run("serve --host 0.0.0.0");
        assertThat(open.code()).isEqualTo(2);
        assertThat(open.err()).contains("TRAWL_TOKEN");

        try (Served locked = new Served("--token sesame --bootstrap " + SharedCluster.bootstrap())) {
            Stream.concat(
                            Stream.of("/", "/assets/main.js", "/health/../api/sites"),
                            document.get("paths").propertyStream().map(Map.Entry::getKey))
                    .map(path -> path.replaceAll("\\{\\w+}", "x"))
                    .forEach(path -> assertThat(locked.send("GET", path, null, "Authorization", "Bearer sesam")
                                    .statusCode())
                            .as(path)
                            .isEqualTo(path.equals("/health") ? 200 : 401));
            for (String login : List.of(
                    "Bearer sesame", "Basic " + Base64.getEncoder().encodeToString("me:sesame".getBytes(UTF_8)))) {
                assertThat(locked.send("GET", "/api/sites", null, "Authorization", login)
                                .statusCode())
                        .isEqualTo(200);
            }
        }
    }

    @Test
    @Tag("faults")
    void runsAloneWithAnIndexGuardsAddressesAndShowsTheSameAfterARestart(@TempDir Path folder) {
        String path;
        String rows;
        String unfinished;
        try (Served alone = new Served("--demo --index local --data-dir", folder);
                TestSite inside = new TestSite(request -> request.sendResults(1))) {
            path = alone.search("{'pages':2}");
            rows = alone.send("GET", path + "/listings", null).body();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> Served.json(alone.send("GET", "/api/query?size=0", null))
                                    .path("total")
                                    .asInt()
                            >= 48);
            assertThat(alone.get("/api/query?q=bedroom&highlight=true&facet=bedrooms")
                            .findValuesAsText("matched"))
                    .contains("true");
            assertThat(alone.get("/api/suggest?q=bedr").toString()).contains("bedroom");
            assertThat(Served.json(alone.send("GET", "/api/query?dsl=x", null))
                            .path("field")
                            .asText())
                    .isEqualTo("dsl");
            assertThat(Command.run("query bedroom --data-dir", folder).rows()).isNotEmpty();

            assertThat(alone.get(alone.search("{'base_url':'" + inside + "'}"))
                            .get("reason")
                            .asText())
                    .contains("--allow-network");
            assertThat(inside.requests).isEmpty();

            unfinished = "/api/searches/"
                    + Served.json(alone.send("POST", "/api/searches", "{'pages':8,'rate':1}"))
                            .get("id")
                            .asText();
        }
        try (Served again = new Served("--demo --data-dir", folder)) {
            assertThat(again.send("GET", unfinished + "/events", null).statusCode())
                    .isEqualTo(200);
            assertThat(again.get(unfinished).get("state").asText()).isEqualTo("COMPLETE");
            assertThat(again.get(unfinished).get("pages_done").asInt()).isEqualTo(8);
            assertThat(again.get("/api/searches").get("total").asInt()).isEqualTo(3);
            assertThat(again.send("GET", path + "/listings", null).body()).isEqualTo(rows);
        }
    }
}
