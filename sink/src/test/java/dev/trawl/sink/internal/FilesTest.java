package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
class FilesTest {
    private static final String CSV = "id,title\r\n1,Barn\r\n";

    @TempDir
    Path folder;

    private static Export open(Target... targets) throws OutputException {
        return Export.open(List.of(targets), Samples.ID_AND_TITLE, Samples.DEFAULTS, 64);
    }

    private static Export.Result export(Target... targets) throws OutputException {
        return Samples.export(List.of(targets), Samples.ID_AND_TITLE, Samples.DEFAULTS, Samples.listing("1", "Barn"));
    }

    private Target file(String name) {
        return Samples.file(folder.resolve(name));
    }

    @Test
    void writesSeveralTargetsAndNothingElse() throws Exception {
        assertThat(export(file("a.csv.gz"), file("b.jsonl")).written())
                .containsExactly(folder + "/a.csv.gz", folder + "/b.jsonl");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve("a.csv.gz")))) {
            assertThat(in.readAllBytes()).asString(UTF_8).isEqualTo(CSV);
        }
        assertThat(folder.resolve("b.jsonl")).hasContent("{\"id\":\"1\",\"title\":\"Barn\"}");
        assertThat(Samples.namesIn(folder)).containsExactly("a.csv.gz", "b.jsonl");
    }

    @ParameterizedTest
    @CsvSource({
        "missing/a.csv, does not exist",
        "folder.csv, is a folder",
        "./first.csv, the same file",
        "link.csv, the same file",
        "loop.csv, form a loop",
        "plain/a.csv, plain/a.csv"
    })
    void findsAnUnusableTargetOnOpening(String name, String reason) throws Exception {
        Files.createDirectory(folder.resolve("folder.csv"));
        Files.createFile(folder.resolve("plain"));
        Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("first.csv"));
        Files.createSymbolicLink(folder.resolve("loop.csv"), Path.of("loop.csv"));
        List<String> before = Samples.namesIn(folder);
        assertThatThrownBy(() -> open(file("first.csv"), file(name)))
                .isInstanceOf(OutputException.class)
                .hasMessageContainingAll(name, reason);
        assertThat(Samples.namesIn(folder)).isEqualTo(before);
    }

    @Test
    void findsANameThatIsTooLongOnOpening() {
        assertThatThrownBy(() -> open(file("x".repeat(300) + ".csv"))).isInstanceOf(OutputException.class);
    }

    @Test
    void followsALinkAndKeepsPermissions() throws Exception {
        Path real = Files.writeString(folder.resolve("real.csv"), "earlier");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-rw----"));
        Files.createSymbolicLink(folder.resolve("link.csv"), Path.of("real.csv"));
        export(file("link.csv"));
        assertThat(folder.resolve("link.csv")).isSymbolicLink();
        assertThat(real).content().isEqualTo(CSV);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-rw----");
    }

    @Test
    void leavesNothingWhenClosedUnfinished() throws Exception {
        Files.writeString(folder.resolve("a.csv"), "earlier");
        try (Export export = open(file("a.csv"), file("b.csv"))) {
            export.add(Samples.listing("1", "Barn"));
        }
        assertThat(Samples.namesIn(folder)).containsExactly("a.csv");
        assertThat(folder.resolve("a.csv")).hasContent("earlier");
    }

    @Test
    void putsAnInterruptedSearchBesideEarlierFiles() throws Exception {
        for (String name : List.of("a.csv", "b.csv.gz", "b.partial.csv.gz")) {
            Files.writeString(folder.resolve(name), "earlier");
        }
        try (Export export = open(file("a.csv"), file("b.csv.gz"), file("c.csv"))) {
            export.add(Samples.listing("1", "Barn"));
            Thread.currentThread().interrupt();
            assertThat(export.finishInterrupted().written())
                    .containsExactly(folder + "/a.partial.csv", folder + "/b.partial-2.csv.gz", folder + "/c.csv");
        } finally {
            Thread.interrupted();
        }
        assertThat(folder.resolve("a.csv")).hasContent("earlier");
        assertThat(folder.resolve("b.partial.csv.gz")).hasContent("earlier");
        assertThat(folder.resolve("a.partial.csv")).content().isEqualTo(CSV);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void keepsEarlierFilesWhenAnotherTargetsDiskIsFull() throws Exception {
        Files.writeString(folder.resolve("a.csv"), "earlier");
        Path full = Path.of("/dev/full");
        assertThatThrownBy(() -> export(file("a.csv"), Samples.file(full)))
                .hasMessageStartingWith("Cannot write /dev/full: the disk is full");
        try (OutputStream out = Files.newOutputStream(full)) {
            assertThatThrownBy(() -> export(file("a.csv"), Target.standardOutput(Format.CSV, out)))
                    .hasMessageStartingWith("Cannot write standard output: the disk is full");
            assertThatThrownBy(() -> export(Target.standardOutput(Format.CSV, new PrintStream(out, false, UTF_8))))
                    .isInstanceOf(OutputException.class);
        }
        assertThat(Samples.namesIn(folder)).containsExactly("a.csv");
        assertThat(folder.resolve("a.csv")).hasContent("earlier");
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void finishesTheFilesWhenThePipeCloses(Format format) throws Exception {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream out = java.nio.channels.Channels.newOutputStream(pipe.sink())) {
            assertThat(export(Target.standardOutput(format, out), file("a.csv")).pipeClosed())
                    .isTrue();
        }
        assertThat(folder.resolve("a.csv")).content().isEqualTo(CSV);
    }

    @Test
    void writesIntoANamedPipe() throws Exception {
        Path fifo = folder.resolve("pipe.csv");
        assertThat(new ProcessBuilder("mkfifo", fifo.toString()).start().waitFor())
                .isZero();
        FutureTask<String> reading = new FutureTask<>(() -> Files.readString(fifo));
        Thread reader = new Thread(reading);
        reader.setDaemon(true);
        reader.start();
        export(Samples.file(fifo));
        assertThat(reading.get(30, TimeUnit.SECONDS)).isEqualTo(CSV);
        assertThat(Files.isRegularFile(fifo)).isFalse();
    }
}
