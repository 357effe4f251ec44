package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each fault gives its cause and its exit code, and spares an earlier output file. */
class BadInputTest {
    @TempDir
    Path folder;

    private Path earlier;

    @BeforeEach
    void writeEarlierOutput() throws IOException {
        earlier = Files.writeString(folder.resolve("homes.csv"), "earlier rows");
    }

    private void assertFails(Command.Result result, int code, String cause) throws IOException {
        assertThat(result.err()).contains(cause).doesNotContain("\tat ", "Exception");
        assertThat(result.code()).isEqualTo(code);
        assertThat(earlier).hasContent("earlier rows");
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(earlier);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--region devn | Devon",
                "--min-bed 3 | --min-beds",
                "--min-beds many | many",
                "--type castle | detached",
                "--new-home --no-new-home | contradict",
                "--channel rent --tenure freehold | --tenure",
                "--pages 0 | --pages",
                "--rate -1 | --rate",
                "--retries lots | whole number",
                "--timeout soon | 30s",
                "--fields id,prise | price",
                "--format yaml | jsonl",
                "--site rightmoov | rightmove",
                "--url ftp://x | http",
                "--demo | --base-url",
                "--min-beds 1 --min-beds 2 | twice",
                "--region isle of wight | quotes"
            })
    void refusesAWrongCommandBeforeFetching(String options, String hint) throws IOException {
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            assertFails(Command.search(site, options + " -o", earlier), 2, hint);
            assertThat(site.requests).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "500 | oops | 500",
                "403 | no | 403",
                "503 | <title>Just a moment...</title><script src=/cdn-cgi/challenge-platform/x></script> | block",
                "200 | <title>Page not found</title> | not found",
                "200 | <p>A new design | __NEXT_DATA__",
                "200 | <script>window.jsonModel = {\"properties\": [{\"id\": 1, | cut short"
            })
    void failsOnAPageThatIsNotResults(int status, String body, String cause) throws IOException {
        try (TestSite site = new TestSite(request -> request.send(status, body))) {
            assertFails(Command.search(site, "--retries 0 -o", earlier), 1, cause);
        }
    }

    @Test
    void failsWhenTheSiteIgnoresAFilter() throws IOException {
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            assertFails(Command.search(site, "--min-beds 4 -o", earlier), 1, "minBedrooms");
        }
    }

    @Test
    void failsWhenTheSiteIsUnreachable() throws IOException {
        assertFails(
                Command.search("http://127.0.0.1:" + TrawlProcess.freePort(), "--retries 1 -o", earlier), 1, "connect");
    }

    @Test
    void failsWhenTheBrokerIsUnreachable() throws IOException {
        assertFails(
                Command.run("search --demo --bootstrap 127.0.0.1:" + TrawlProcess.freePort() + " -o", earlier),
                1,
                "Cannot reach Kafka");
    }

    @Test
    void findsAnUnusableTargetBeforeFetching() throws IOException {
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            assertFails(Command.search(site, "-o", earlier, "-o", folder.resolve("missing/homes.json")), 1, "missing");
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void replacesNoFileWhenADiskIsFull() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")), "needs /dev/full");
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            assertFails(Command.search(site, "-o /dev/full -o", earlier), 1, "disk");
        }
    }

    @Test
    void refusesADataFolderThatIsAFile() throws IOException {
        assertFails(Command.run("search --demo --data-dir", earlier), 1, "--data-dir");
    }
}
