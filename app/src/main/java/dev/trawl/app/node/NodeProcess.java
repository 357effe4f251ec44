package dev.trawl.app.node;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A node's JVM. It stops when its standard input ends, which is also how it learns that its parent was killed. */
final class NodeProcess {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(20);
    private static final List<String> OPTIONS = List.of(
            "-Xms256m",
            "-Xmx512m",
            "-XX:MaxDirectMemorySize=256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:+ExitOnOutOfMemoryError",
            "-Duser.language=en",
            "-Duser.country=US",
            "-Dfile.encoding=UTF-8",
            "-Dlog4j.shutdownHookEnabled=false",
            "-Dlog4j2.disable.jmx=true",
            "-Dlog4j2.level=WARN");

    private NodeProcess() {}

    static Process start(Path home, Path log) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(OPTIONS);
        String extra = System.getenv().getOrDefault("TRAWL_INDEX_JAVA_OPTS", "").strip();
        if (!extra.isEmpty()) {
            command.addAll(List.of(extra.split("\\s+", -1)));
        }
        command.addAll(List.of("-cp", jars() + File.separator + "*", "dev.trawl.opensearch.NodeMain", home.toString()));
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** In lib/opensearch beside this jar, or where Maven leaves them in a source tree. */
    private static Path jars() throws IOException {
        URL location = NodeProcess.class.getProtectionDomain().getCodeSource().getLocation();
        Path own = Path.of(URI.create(location.toString()));
        Path packed = own.resolveSibling("opensearch");
        return Stream.of(packed, own.resolve("../../../opensearch/target/node").normalize())
                .filter(Files::isDirectory)
                .findFirst()
                .orElseThrow(() -> new IOException(packed + " is missing. Unpack or build Trawl again"));
    }

    static void stop(Process node) {
        try {
            node.getOutputStream().close();
            if (!node.waitFor(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                node.destroyForcibly().waitFor();
            }
        } catch (IOException e) {
            node.destroyForcibly();
        } catch (InterruptedException e) {
            node.destroyForcibly();
            Thread.currentThread().interrupt();
        }
    }
}
