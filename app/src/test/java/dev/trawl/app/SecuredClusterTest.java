package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.client.Trawl;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Events;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A cluster as a company runs one: TLS, a login and a schema registry, with each stage a process. */
class SecuredClusterTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String[] SECRETS = {
        SecuredBroker.PASSWORD, SecuredBroker.STORE_PASSWORD, "registry+p", "hunter2"
    };
    private static final Map<String, TrawlProcess> STAGES = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    private static SecuredBroker broker;
    private static StandInRegistry registry;
    private static Cluster cluster;
    private static Path config;

    @BeforeAll
    static void startTheStagesWhileTheRegistryIsDown() throws Exception {
        broker = new SecuredBroker(folder);
        registry = new StandInRegistry();
        registry.down = true;
        cluster = new Cluster(broker.bootstrap(), "trawl.", broker.clientProperties());
        config = Files.writeString(
                folder.resolve("client.properties"),
                broker.clientProperties().entrySet().stream()
                        .map(Object::toString)
                        .collect(Collectors.joining("\n")));
        for (String stage : List.of("url-producer", "fetch-worker", "parse-worker", "sink -o all.csv")) {
            STAGES.put(
                    stage,
                    new TrawlProcess(
                            folder,
                            Map.of("TRAWL_SCHEMA_REGISTRY", registry.urlWithLogin()),
                            stage + " -vv --partitions 1 --allow-network 127.0.0.1/32 --bootstrap " + cluster
                                    + " --kafka-config",
                            config));
        }
        awaitEveryStage("Waiting for the schema registry at " + registry.url());
        registry.down = false;
        awaitEveryStage("is running on");
    }

    private static void awaitEveryStage(String words) {
        await().atMost(PATIENCE)
                .until(() ->
                        STAGES.values().stream().allMatch(stage -> stage.err().contains(words)));
    }

    @AfterAll
    static void haveLoggedNoSecret() {
        STAGES.values().forEach(TrawlProcess::close);
        registry.close();
        broker.close();
        STAGES.values().forEach(stage -> assertThat(stage.err()).doesNotContain(SECRETS));
    }

    private static Command.Result trawl(Path properties, String words) {
        return Command.run(words + " --bootstrap " + cluster + " --kafka-config", properties);
    }

    private static List<byte[]> values(Topic topic) {
        List<byte[]> values = new ArrayList<>();
        TopicReader.readAll(cluster, topic, record -> values.add(record.value()));
        return values;
    }

    @Test
    void runsASearchWhoseEventsAreInTheConfluentFormat() throws IOException {
        try (TestSite site = new TestSite(request -> request.sendResults(3))) {
            Command.Result result = trawl(
                    config,
                    "search --pages all --rate 0 --base-url " + site + " --schema-registry " + registry.urlWithLogin());
            assertThat(result.ids()).as(result.err()).isEqualTo(TestSite.ids(3));
        }
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(Csv.column(Files.readString(folder.resolve("all.csv")), "id"))
                        .containsAll(TestSite.ids(3)));
        assertThat(registry.subjects)
                .containsOnlyKeys(Events.schemas().keySet().stream()
                        .map(topic -> "trawl." + topic + "-value")
                        .toList());
        for (Topic topic : List.of(
                Topic.SEARCH_REQUESTS, Topic.PAGE_URLS, Topic.RAW_PAGES, Topic.PAGE_OUTCOMES, Topic.SEARCH_STATUS)) {
            assertThat(values(topic)).isNotEmpty().allMatch(value -> value[0] == 0);
        }
        assertThat(values(Topic.HOST_WORK)).isNotEmpty().allMatch(value -> value[0] == (byte) 0xC3);

        byte[] value = values(Topic.LISTINGS).get(0);
        GenericRecord listing = new GenericDatumReader<GenericRecord>(
                        registry.schema(ByteBuffer.wrap(value).getInt(1)))
                .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
        assertThat(listing.get("site")).hasToString("rightmove");

        Command.Result without = trawl(config, "status");
        assertThat(without.code()).isEqualTo(1);
        assertThat(without.err()).contains("Give --schema-registry");
    }

    @Test
    void holdsARequestOfAnotherSchemaUntilTheRegistryIsBack() throws IOException {
        Schema own = SchemaBuilder.record("dev.trawl.schemas.SearchRequest")
                .fields()
                .requiredString("base_url")
                .requiredDouble("rate")
                .endRecord();
        int id = registry.register("trawl.search-requests-value", own);
        TrawlProcess stage = STAGES.get("url-producer");
        int logged = stage.err().length();
        Map<String, String> properties = broker.clientProperties();
        properties.put("schema.registry.url", registry.url());
        properties.put("basic.auth.user.info", "trawl:" + StandInRegistry.PASSWORD);

        try (TestSite site = new TestSite(request -> request.sendResults(1));
                Producer<String, byte[]> producer = cluster.producer(Map.of());
                Trawl trawl = Trawl.connect(cluster.bootstrap(), "trawl.", properties)) {
            ByteArrayOutputStream value = new ByteArrayOutputStream();
            value.writeBytes(ByteBuffer.allocate(5).putInt(1, id).array());
            Encoder encoder = EncoderFactory.get().directBinaryEncoder(value, null);
            encoder.writeString(site.toString());
            encoder.writeDouble(0);
            registry.down = true;
            try {
                assertThat(producer.send(new ProducerRecord<>("trawl.search-requests", "held", value.toByteArray())))
                        .succeedsWithin(PATIENCE);
                await().atMost(PATIENCE).until(() -> stage.err().indexOf("Waiting for the schema", logged) >= 0);
            } finally {
                registry.down = false;
            }
            await().atMost(PATIENCE).until(() -> trawl.find("held").isPresent());

            assertThat(trawl.find("held").orElseThrow().await().getListings()).isEqualTo(24);
        }
        assertThat(values(Topic.DEAD_LETTERS)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "status | kafka-pass | hunter2 | 1 | Cannot log in.*Invalid username or password.*--kafka-config",
                "fetch-worker | kafka-pass | hunter2 | 1 | Cannot log in.*Invalid username or password",
                "status | password=\"kafka-pass\" | password=a hunter2 | 2 | does not accept this sasl.jaas.config",
                "status | store-pass | hunter2 | 1 | Cannot open.*ssl properties",
                "status | keys.p12 | absent.p12 | 1 | Cannot open.*absent.p12",
                "status | ssl.truststore | unused | 1 | Cannot log in.*certification path"
            })
    void saysWhatIsWrongWithALoginAndShowsNoSecret(String command, String right, String wrong, int code, String error)
            throws IOException {
        Path file = Files.writeString(
                folder.resolve("wrong.properties"),
                Files.readString(config, UTF_8).replace(right, wrong));
        Command.Result result = trawl(file, command + " -vv");

        assertThat(result.code()).as(result.err()).isEqualTo(code);
        assertThat(result.err()).containsPattern(error).doesNotContain(SECRETS).doesNotContain("Waiting for Kafka");
    }
}
