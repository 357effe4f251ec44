package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A real PostgreSQL server of a test's own, from Debian's package, in a temporary folder. */
final class PostgresServer implements AutoCloseable {
    static final String PASSWORD = "hunter2 @/+%";
    static final String ENCODED_PASSWORD = "hunter2%20%40%2F+%25";

    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final int port = TrawlProcess.freePort();
    private final Path programs = programs();
    private final Path folder;
    private Process server;
    private int databases;

    PostgresServer() throws Exception {
        Tools.require("postgresql", programs.resolve("postgres").toString(), "--version");
        folder = Files.createTempDirectory("trawl-postgres-");
        Files.writeString(folder.resolve("password"), PASSWORD);
        if (ROOT) {
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        }
        Process init =
                run("initdb", "-D data -U trawl --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync");
        assertThat(init.waitFor()).as(Files.readString(folder.resolve("log"))).isZero();
        server = launch();
    }

    private static Path programs() {
        try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
            return versions.max(Comparator.naturalOrder())
                    .orElse(Path.of("none"))
                    .resolve("bin");
        } catch (IOException e) {
            return Path.of("/usr/lib/postgresql/bin");
        }
    }

    /** PostgreSQL refuses to run as root. */
    private Process run(String program, String words) throws IOException {
        List<String> command = new ArrayList<>(
                ROOT ? List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups") : List.of());
        command.add(programs.resolve(program).toString());
        command.addAll(Command.arguments(words));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(folder.resolve("log").toFile()))
                .start();
    }

    private Process launch() throws IOException {
        Process started = run("postgres", "-D data -h 127.0.0.1 -c unix_socket_directories= -p " + port);
        await().atMost(Duration.ofSeconds(60))
                .ignoreExceptions()
                .until(() -> !database("postgres").rows("SELECT 1").isEmpty());
        return started;
    }

    private Database database(String name) {
        String place = "127.0.0.1:" + port + "/" + name;
        return new Database(
                "postgresql://trawl:" + ENCODED_PASSWORD + "@" + place,
                "jdbc:postgresql://" + place + "?user=trawl&password=" + ENCODED_PASSWORD.replace("+", "%2B"));
    }

    Database newDatabase() throws Exception {
        String name = "homes" + ++databases;
        database("postgres").rows("CREATE DATABASE " + name);
        return database(name);
    }

    /** Sends SIGKILL to the server and its children. */
    void kill() {
        List<ProcessHandle> children = server.descendants().toList();
        server.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    void restart() throws IOException {
        server = launch();
    }

    @Override
    public void close() throws Exception {
        run("pg_ctl", "stop -D data -m immediate").waitFor();
        kill();
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(java.io.File::delete);
        }
    }
}
