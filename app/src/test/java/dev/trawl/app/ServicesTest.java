package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The broker and each stage as a process of its own, driven as an operator and a publisher would. */
class ServicesTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final Map<String, TrawlProcess> PROCESSES = new LinkedHashMap<>();
    private static final Map<String, Integer> METRICS = new HashMap<>();
    private static Cluster cluster;

    @BeforeAll
    static void startTheStagesAndThenTheirBroker(@TempDir Path folder) throws IOException {
        int port = TrawlProcess.freePort();
        cluster = Cluster.at("127.0.0.1:" + port);
        Map<String, String> options = Map.of(
                "url-producer",
                "--max-concurrency 4",
                "fetch-worker",
                "--allow-network 127.0.0.1/32",
                "parse-worker",
                "");
        options.forEach((stage, own) -> {
            METRICS.put(stage, TrawlProcess.freePort());
            PROCESSES.put(
                    stage,
                    new TrawlProcess(
                            folder,
                            stage + " " + own + " --partitions 3 --bootstrap " + cluster + " --metrics-port "
                                    + METRICS.get(stage)));
        });
        await().atMost(PATIENCE)
                .until(() -> PROCESSES.values().stream()
                        .allMatch(stage -> stage.err().contains("Waiting for Kafka")));
        assertThat(get("parse-worker", "/health")).startsWith("503");
        PROCESSES.put("broker", new TrawlProcess(folder, "broker --partitions 3 --port " + port));
        await().atMost(PATIENCE)
                .until(() -> PROCESSES.values().stream()
                        .allMatch(process -> process.err().contains("is running on")));
    }

    @AfterAll
    static void drainOnSigtermAndLeaveTheGroups() throws Exception {
        try (Admin admin = cluster.admin()) {
            METRICS.keySet().forEach(stage -> PROCESSES.get(stage).terminate());
            for (String stage : METRICS.keySet()) {
                assertThat(PROCESSES.get(stage).exitCode())
                        .as(PROCESSES.get(stage).err())
                        .isZero();
            }
            assertThat(admin.describeConsumerGroups(METRICS.keySet().stream()
                                    .map(cluster::group)
                                    .toList())
                            .all()
                            .get()
                            .values())
                    .allSatisfy(group -> assertThat(group.members()).isEmpty());
        } finally {
            PROCESSES.values().forEach(TrawlProcess::close);
        }
    }

    private static String get(String stage, String path) throws IOException {
        var connection = (java.net.HttpURLConnection) URI.create("http://127.0.0.1:" + METRICS.get(stage) + path)
                .toURL()
                .openConnection();
        int status = connection.getResponseCode();
        try (InputStream body = status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
            return status + "\n" + new String(body.readAllBytes(), UTF_8);
        }
    }

    private static Command.Result trawl(String words, Object... more) {
        return Command.run(Map.of("TRAWL_BOOTSTRAP", cluster.bootstrap()), new Interruption(), words, more);
    }

    private static void publish(Topic topic, String key, byte[] value) {
        try (Producer<String, byte[]> producer = cluster.producer(Map.of())) {
            assertThat(producer.send(new ProducerRecord<>(cluster.name(topic), key, value)))
                    .succeedsWithin(PATIENCE);
        }
    }

    private static void request(String key, String json) {
        publish(Topic.SEARCH_REQUESTS, key, json.replace('\'', '"').getBytes(UTF_8));
    }

    private static JsonNode finalStatus(String id) {
        return await().atMost(PATIENCE)
                .until(
                        () -> new ObjectMapper()
                                .readTree(trawl("status --json " + id).out()),
                        status -> status.has("state")
                                && !status.get("state").asText().equals("RUNNING"));
    }

    @Test
    void runsAJsonRequestOnceAndReportsOnIt() throws IOException {
        try (TestSite site = new TestSite(
                request -> request.send(request.page() == 2 ? 404 : 200, TestSite.results(request.page(), 5)))) {
            String json =
                    "{'id':'json-1','site':'rightmove','pages':3,'rate':0,'concurrency':9,'filters':{'region':'london'},'base_url':'"
                            + site + "'}";
            request(null, json);
            request("other-key", json);
            JsonNode status = finalStatus("json-1");

            assertThat(Stream.of("id", "state", "pages_done", "pages_failed", "listings")
                            .map(key -> status.get(key).asText()))
                    .containsExactly("json-1", "PARTIAL", "2", "1", "48");
            assertThat(site.requests).hasSize(3);
            assertThat(trawl("status json-1").out()).contains("PARTIAL", "allows a concurrency of 4");
            assertThat(trawl("status").out()).containsPattern("json-1 +rightmove +PARTIAL +2/3");
            assertThat(trawl("failures json-1").out().lines())
                    .singleElement()
                    .asString()
                    .contains("index=24", "404");
            Command.Result exported = trawl("export json-1");
            assertThat(exported.ids()).hasSize(48).startsWith("1").endsWith("72");
            assertThat(exported.code()).isEqualTo(3);
            assertThat(PROCESSES.get("url-producer").err())
                    .contains("search=json-1 started", "search=json-1 ended PARTIAL");
        }
        assertThat(get("fetch-worker", "/metrics"))
                .contains(
                        "trawl_fetch_pages_total{problem=\"not_found\",status=\"404\"}",
                        "trawl_fetch_latency_seconds_bucket",
                        "trawl_fetch_bytes_total");
        assertThat(get("parse-worker", "/metrics"))
                .contains("trawl_parse_listings_total", "trawl_lag{stage=\"parse-worker\",topic=\"trawl.raw-pages\"}");
        assertThat(get("url-producer", "/metrics"))
                .contains(
                        "trawl_backlog",
                        "trawl_dropped_total{reason=\"pages\"}",
                        "trawl_searches_total{state=\"partial\"}");
        assertThat(get("url-producer", "/health")).startsWith("200");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "a | {'page':3} | pages",
                "b | {'filters':{'min_beds':'many'}} | many",
                "c | {'rate':'fast'} | rate",
                "d | {'site':'/etc/passwd'} | Unknown site",
                "e | {'definition':'name: x'} | definition:1"
            })
    void rejectsABadRequestWithTheReason(String id, String json, String reason) {
        request("bad-" + id, json);
        JsonNode status = finalStatus("bad-" + id);

        assertThat(status.get("state").asText()).isEqualTo("REJECTED");
        assertThat(status.get("reason").asText()).contains(reason);
    }

    @Test
    void cancelsADetachedSearch() {
        try (TestSite site = new TestSite(request -> request.sendResults(40))) {
            String id = trawl("search --detach --pages all --rate 0.2 --base-url", site)
                    .out()
                    .strip();

            assertThat(trawl("cancel " + id).err()).contains("is cancelled");
            assertThat(finalStatus(id).get("state").asText()).isEqualTo("CANCELLED");
            assertThat(trawl("cancel never-asked").code()).isEqualTo(1);
        }
    }

    @Test
    void sendsGarbageOnEveryTopicToTheDeadLettersAndFinishesTheSearchBehindIt() {
        // The sink, which does not run here, is what reads listings.
        Set<Topic> read = EnumSet.complementOf(EnumSet.of(Topic.DEAD_LETTERS, Topic.LISTINGS));
        for (Topic topic : EnumSet.complementOf(EnumSet.of(Topic.DEAD_LETTERS))) {
            publish(topic, "behind", "{garbage".getBytes(UTF_8));
            publish(topic, "behind", new byte[] {(byte) 0xC3, 1, 2});
        }
        try (TestSite site = new TestSite(request -> request.sendResults(3))) {
            request("behind", "{'pages':'all','rate':0,'base_url':'" + site + "'}");

            assertThat(finalStatus("behind").get("state").asText()).isEqualTo("COMPLETE");
            assertThat(trawl("export behind").ids()).isEqualTo(TestSite.ids(3));
        }
        await().atMost(PATIENCE).untilAsserted(() -> {
            List<String> topics = new ArrayList<>();
            TopicReader.readKey(
                    cluster,
                    Topic.DEAD_LETTERS,
                    "behind",
                    record -> topics.add(
                            cluster.decode(DeadLetter.class, record.value()).getTopic()));
            assertThat(topics)
                    .containsExactlyInAnyOrderElementsOf(read.stream()
                            .map(cluster::name)
                            .flatMap(name -> Stream.of(name, name))
                            .toList());
        });
    }

    @Test
    void letsNoRequestReachAnAddressThatTheWorkerDoesNotAllow() {
        try (TestSite inside = new TestSite("127.0.0.2", request -> request.sendResults(1));
                TestSite outside = new TestSite(request -> request.send(302, "", "Location", inside + "/moved"))) {
            inside.robots = request -> inside.requests.add(request);
            request("by-url", "{'url':'" + inside + "/'}");
            request("by-redirect", "{'urls':['" + outside + "/','" + inside + "/'],'rate':0}");
            request("by-proxy", "{'url':'" + outside + "/','proxy':'" + inside + "'}");

            for (String id : List.of("by-url", "by-redirect", "by-proxy")) {
                assertThat(finalStatus(id).get("reason").asText()).contains("--allow-network");
            }
            assertThat(inside.requests).isEmpty();
        }
    }

    @Test
    void refusesATopicThatWouldLoseRecords() throws Exception {
        try (Admin admin = cluster.admin()) {
            admin.createTopics(List.of(
                            new NewTopic("odd.page-urls", 1, (short) 1).configs(Map.of("cleanup.policy", "compact"))))
                    .all()
                    .get();
        }
        Command.Result result = trawl("fetch-worker -q --topic-prefix odd. --partitions 1");

        assertThat(result.code()).isEqualTo(1);
        assertThat(result.err()).contains("odd.page-urls is compacted");
    }
}
