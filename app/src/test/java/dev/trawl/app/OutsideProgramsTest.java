package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.app.demo.DemoPortal;
import dev.trawl.client.Trawl;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Topic;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** kcat and the example consumers, as processes that have none of Trawl's code. */
class OutsideProgramsTest {
    private static final Path ROOT = Path.of(System.getProperty("trawl.root"));
    private static final Path SCHEMAS = ROOT.resolve("schemas/src/main/resources/dev/trawl/schemas/internal/history");
    private static final String PYTHON = "/usr/bin/python3";

    @TempDir
    Path folder;

    @Test
    void runsTheJsonRequestThatKcatPublishes() throws Exception {
        require("kcat", "kcat", "-V");
        try (DemoPortal portal = DemoPortal.start()) {
            // The manual's request, sent to a site on loopback.
            String json = """
                    {"id":"devon-1","site":"rightmove","pages":3,"filters":{"region":"devon","min_beds":4,\
                    "retirement":false},"rate":0,"base_url":"%s"}
                    """.formatted(portal.baseUrl());
            run(json, "kcat", "-P", "-b", SharedCluster.bootstrap(), "-t", "trawl.search-requests");

            assertThat(java("devon-1").stream().map(line -> line.split("\t", -1)[0]))
                    .hasSizeGreaterThan(24)
                    .containsExactlyInAnyOrderElementsOf(
                            Command.search(portal.baseUrl(), "--region devon --min-beds 4 --no-retirement --pages 3")
                                    .ids());
        }
    }

    @Test
    void givesTheJavaConsumerEachCommittedListingOnce() throws Exception {
        List<String> expected = searchAfterAnAbortedListing("for-java");

        assertThat(java("for-java").stream().map(line -> line.split("\t", -1)).map(cells -> row(cells[0], cells[1])))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void givesThePythonConsumerEachCommittedListingOnce() throws Exception {
        require("python3-confluent-kafka and python3-avro", PYTHON, "-c", "import confluent_kafka, avro.io");
        List<String> expected = searchAfterAnAbortedListing("for-python");

        List<String> rows = new ArrayList<>();
        Path script = ROOT.resolve("docs/examples/read_listings.py");
        for (String line : run("", PYTHON, script, SharedCluster.bootstrap(), SCHEMAS, "for-python")) {
            JsonNode listing = new ObjectMapper().readTree(line);
            rows.add(row(listing.get("id").asText(), listing.get("price").asText()));
        }
        assertThat(rows).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void printsASchemaThatStandsAlone() {
        Schema printed =
                new Schema.Parser().parse(Command.run("schema trawl.listings").out());

        assertThat(SchemaNormalization.parsingFingerprint64(printed))
                .isEqualTo(SchemaNormalization.parsingFingerprint64(Listing.getClassSchema()));
        assertThat(Command.run("schema search-status").out())
                .contains("\"REJECTED\"")
                .doesNotContain("avro.java");
        assertThat(Command.run("schema listing").err()).contains("Did you mean \"listings\"");
    }

    private static String row(String id, String price) {
        return id + " "
                + (price.isEmpty() || price.equals("null") ? "none" : new BigDecimal(price).toBigIntegerExact());
    }

    /** The third page repeats the second, so there are more events than listings. Returns Trawl's own rows. */
    private static List<String> searchAfterAnAbortedListing(String id) {
        Cluster cluster = Cluster.at(SharedCluster.bootstrap());
        Listing aborted = Listings.blank("rightmove", Instant.EPOCH);
        aborted.setId("aborted");
        try (Producer<String, byte[]> producer = cluster.producer(Map.of("transactional.id", id))) {
            var record = new ProducerRecord<>(
                    cluster.name(Topic.LISTINGS), "rightmove:aborted", cluster.encode(Topic.LISTINGS, aborted));
            record.headers().add(Topic.SEARCH_ID_HEADER, id.getBytes(UTF_8));
            producer.initTransactions();
            producer.beginTransaction();
            assertThat(producer.send(record)).succeedsWithin(1, TimeUnit.MINUTES);
            producer.abortTransaction();
        }
        try (TestSite site =
                        new TestSite(request -> request.send(200, TestSite.results(Math.min(request.page(), 2), 3)));
                Trawl trawl = Trawl.connect(cluster.bootstrap())) {
            trawl.search(SearchRequest.newBuilder()
                            .setId(id)
                            .setPages(3)
                            .setRate(0.0)
                            .setBaseUrl(site.toString())
                            .build())
                    .await();
            List<Map<String, String>> rows =
                    Command.run("export " + id + " --bootstrap " + cluster).rows();
            assertThat(rows).hasSize(48);
            return rows.stream()
                    .map(row -> row(row.get("id"), row.get("price")))
                    .toList();
        }
    }

    private List<String> java(String searchId) throws Exception {
        String jars = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(jar -> new File(jar)
                        .getName()
                        .matches("(kafka-clients|avro|slf4j-api|jackson-(core|databind|annotations))-[0-9].*"))
                .collect(Collectors.joining(File.pathSeparator));
        return run(
                "",
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                jars,
                ROOT.resolve("docs/examples/ReadListings.java"),
                SharedCluster.bootstrap(),
                SCHEMAS,
                searchId);
    }

    /** A missing tool skips the test, except in CI. */
    private void require(String packages, Object... probe) throws InterruptedException {
        try {
            run("", probe);
        } catch (IOException | AssertionError e) {
            assumeTrue(Boolean.getBoolean("trawl.ci"), "Install " + packages);
            throw new AssertionError("CI must install " + packages, e);
        }
    }

    private List<String> run(String input, Object... command) throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(Command.arguments("", command))
                .redirectInput(Files.writeString(folder.resolve("in"), input).toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES) && process.exitValue() == 0)
                    .as(Files.readString(err))
                    .isTrue();
            return Files.readAllLines(out);
        } finally {
            process.destroyForcibly();
        }
    }
}
