package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import kafka.server.KafkaConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** As much of docker-compose.yml as can be tried with no Docker engine. */
class ComposeTest {
    private static final Path ROOT = Path.of(System.getProperty("trawl.root"));
    private static final List<String> STAGES = List.of("url-producer", "fetch-worker", "parse-worker", "sink");
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String PREFIX = "compose.";

    private final JsonNode services = yaml("docker-compose.yml").get("services");

    private record Running(TrawlProcess process, List<String> healthCheck) {}

    ComposeTest() throws IOException {}

    @Test
    void isValidForDockerCompose() throws IOException {
        Tools.require("docker-compose", "docker-compose", "--version");

        Command.Result config = run(List.of("docker-compose", "-f", "docker-compose.yml", "config", "--quiet"));

        assertThat(config.code()).as(config.out()).isZero();
    }

    @Test
    void publishesPortsToThisMachineOnly() {
        assertThat(services.findValues("ports").stream().flatMap(ports -> texts(ports).stream()))
                .containsExactly(
                        "127.0.0.1:9092:9092", "127.0.0.1:9090:9090", "127.0.0.1:5432:5432", "127.0.0.1:9200:9200");
    }

    @Test
    void letsEveryStageScaleAndScrapesIt() throws IOException {
        JsonNode discovery = yaml("prometheus.yml").at("/scrape_configs/0/dns_sd_configs/0");

        assertThat(texts(discovery.get("names"))).isEqualTo(STAGES);
        assertThat(STAGES).map(services::get).allSatisfy(stage -> {
            assertThat(stage.fieldNames()).toIterable().doesNotContain("container_name", "ports");
            assertThat(environment(stage))
                    .containsEntry("TRAWL_METRICS_HOST", "0.0.0.0")
                    .containsEntry("TRAWL_METRICS_PORT", discovery.get("port").asText());
        });
    }

    @Test
    void givesKafkaSettingsThatItAccepts() {
        Map<String, String> settings = new HashMap<>();
        environment(services.get("kafka"))
                .forEach((name, value) -> settings.put(
                        name.substring("KAFKA_".length())
                                .toLowerCase(Locale.ROOT)
                                .replace('_', '.'),
                        value));
        // Kafka cannot read its settings in Turkish.
        Locale own = Locale.getDefault();
        Locale.setDefault(Locale.ROOT);
        try {
            assertThat(new KafkaConfig(settings, false).values().keySet()).containsAll(settings.keySet());
        } finally {
            Locale.setDefault(own);
        }
        assertThat(STAGES)
                .map(stage -> environment(services.get(stage)).get("TRAWL_BOOTSTRAP"))
                .allSatisfy(address ->
                        assertThat(settings.get("advertised.listeners")).contains("//" + address));
        assertThat(services.at("/kafka/image").asText()).isEqualTo(DockerKafka.IMAGE);
    }

    @Test
    void runsASearchThroughTheServicesCommands(@TempDir Path folder) throws IOException {
        Tools.require("curl", "curl", "--version");
        List<Running> stages = new ArrayList<>();
        try (TestSite site = new TestSite(request -> request.sendResults(3))) {
            for (String stage : STAGES) {
                stages.add(start(services.get(stage), Files.createDirectory(folder.resolve(stage))));
            }
            for (Running stage : stages) {
                await().atMost(PATIENCE)
                        .pollInterval(Duration.ofMillis(500))
                        .untilAsserted(() -> assertThat(run(stage.healthCheck()).code())
                                .as(stage.process().err())
                                .isZero());
            }

            Command.Result search = Command.search(site, "--pages all --topic-prefix " + PREFIX);

            assertThat(search.ids()).as(search.err()).isEqualTo(TestSite.ids(3));
            Path output = folder.resolve("sink/data/rightmove.csv");
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(Csv.column(Files.readString(output), "id"))
                            .containsExactlyInAnyOrderElementsOf(TestSite.ids(3)));
        } finally {
            stages.forEach(stage -> stage.process().close());
        }
    }

    /** What a container would have to itself, its volumes and its port, is moved to a folder and a free port. */
    private static Running start(JsonNode service, Path folder) throws IOException {
        for (String volume : texts(service.path("volumes"))) {
            Files.createDirectories(folder.resolve(volume.substring(volume.indexOf('/') + 1)));
        }
        Map<String, String> environment = environment(service);
        String port = Integer.toString(TrawlProcess.freePort());
        String ownPort = environment.replace("TRAWL_METRICS_PORT", port);
        environment.replace("TRAWL_METRICS_HOST", "127.0.0.1");
        environment.replace("TRAWL_BOOTSTRAP", SharedCluster.bootstrap());
        environment.put("TRAWL_TOPIC_PREFIX", PREFIX);
        environment.put("TRAWL_PARTITIONS", "2");
        environment.put("TRAWL_ALLOW_NETWORK", "127.0.0.1/32");
        UnaryOperator<String> moved =
                word -> word.startsWith("/") ? folder + word : word.replace(":" + ownPort, ":" + port);

        List<String> check = texts(service.at("/healthcheck/test")).stream()
                .skip(1)
                .map(moved)
                .toList();
        assertThat(check).anyMatch(word -> word.startsWith("http://127.0.0.1:" + port + "/"));
        Object[] command = texts(service.get("command")).stream().map(moved).toArray();
        return new Running(new TrawlProcess(folder, environment, "", command), check);
    }

    private static Command.Result run(List<String> command) throws IOException {
        Process process = new ProcessBuilder(command)
                .directory(ROOT.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Command.Result(process.onExit().join().exitValue(), output, "");
    }

    private static JsonNode yaml(String file) throws IOException {
        Load load = new Load(LoadSettings.builder().setSchema(new CoreSchema()).build());
        return new ObjectMapper().valueToTree(load.loadFromString(Files.readString(ROOT.resolve(file))));
    }

    private static Map<String, String> environment(JsonNode service) {
        Map<String, String> environment = new HashMap<>();
        service.get("environment").forEachEntry((name, value) -> environment.put(name, value.asText()));
        return environment;
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }
}
