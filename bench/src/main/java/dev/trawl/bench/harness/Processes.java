package dev.trawl.bench.harness;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** Starts processes in a temporary folder. Closing it, or Ctrl-C, kills them and removes the folder. */
public final class Processes implements AutoCloseable {
    /** A process, and the file that takes its standard output and error. */
    public record Started(Process process, Path log) {
        public String output() throws IOException {
            return Files.readString(log);
        }

        /** Waits for it to succeed, and returns its output. */
        public String finish() throws IOException, InterruptedException {
            return finish(Wait.PATIENCE);
        }

        String finish(Duration patience) throws IOException, InterruptedException {
            if (!process.waitFor(patience.toSeconds(), SECONDS) || process.exitValue() != 0) {
                throw new IOException("a process failed or did not end: " + output());
            }
            return output();
        }

        /** Sends SIGKILL. */
        public void kill() {
            process.destroyForcibly().onExit().join();
        }
    }

    private final List<Started> started = new CopyOnWriteArrayList<>();
    private final Path folder;
    private volatile boolean keep;

    public Processes() {
        try {
            folder = Files.createTempDirectory("trawl-bench-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public Path folder() {
        return folder;
    }

    /** Starts the built command, as its archive's script does. The words are split at spaces. */
    public Started trawl(String words) throws IOException {
        List<String> command = command(words);
        return start(command.get(1), command);
    }

    /** The built command with these words, which are split at spaces. */
    public static List<String> command(String words) {
        return Stream.concat(
                        Stream.of(System.getProperty("trawl.command")),
                        Stream.of(words.strip().split(" +", -1)))
                .toList();
    }

    public Started start(String name, List<String> command) throws IOException {
        Path log = folder.resolve(started.size() + "-" + name + ".log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        // The user's own settings could point a benchmark at their cluster.
        builder.environment().keySet().removeIf(key -> key.startsWith("TRAWL_"));
        builder.environment().put("TRAWL_JAVA_OPTS", "-Djava.io.tmpdir=.");
        Started process = new Started(builder.start(), log);
        started.add(process);
        return process;
    }

    public void keepFolder() {
        keep = true;
    }

    @Override
    public synchronized void close() {
        for (Started each : started) {
            if (each.process().isAlive()) {
                List<ProcessHandle> children = each.process().descendants().toList();
                each.kill();
                children.forEach(ProcessHandle::destroyForcibly);
            }
        }
        if (keep || !Files.exists(folder)) {
            return;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
