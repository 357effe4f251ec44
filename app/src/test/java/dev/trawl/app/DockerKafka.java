package dev.trawl.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** Kafka from Testcontainers, in the image that docker-compose.yml uses. */
final class DockerKafka {
    static final String IMAGE = "apache/kafka:4.4.0";

    private DockerKafka() {}

    /** Testcontainers' own search is slow and loud where it fails, so it is asked only after a sign of an engine. */
    static boolean isAvailable() {
        return Boolean.parseBoolean(System.getProperty("trawl.docker", "true"))
                && (System.getenv("DOCKER_HOST") != null || sockets().anyMatch(Files::exists))
                && DockerClientFactory.instance().isDockerAvailable();
    }

    /** Returns its address. Testcontainers removes it when this process ends. */
    static String start() {
        KafkaContainer kafka = new KafkaContainer(IMAGE).withEnv("KAFKA_AUTO_CREATE_TOPICS_ENABLE", "false");
        kafka.start();
        return kafka.getBootstrapServers().replace("PLAINTEXT://", "");
    }

    private static Stream<Path> sockets() {
        String home = System.getProperty("user.home");
        return Stream.concat(
                        Stream.of("/var/run", home + "/.docker/run", home + "/.docker/desktop"),
                        Stream.ofNullable(System.getenv("XDG_RUNTIME_DIR")))
                .map(folder -> Path.of(folder, "docker.sock"));
    }
}
