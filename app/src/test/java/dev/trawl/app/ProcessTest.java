package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: signals, pipes, and what it leaves behind. */
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    void keepsTheRowsSoFarWhenInterrupted() throws IOException {
        Path earlier = Files.writeString(folder.resolve("homes.csv"), "earlier rows");
        try (TestSite site = new TestSite(request -> {
                    if (request.page() > 1) {
                        TestSite.stall();
                    }
                    request.sendResults(5);
                });
                TrawlProcess trawl =
                        new TrawlProcess(folder, "search --pages all --rate 0 -o homes.csv --base-url", site)) {
            await().atMost(Duration.ofMinutes(1)).until(() -> site.requests.size() > 1);
            trawl.terminate();

            assertThat(trawl.exitCode()).isEqualTo(130);
            assertThat(trawl.err()).contains("homes.partial.csv");
            assertThat(Csv.column(Files.readString(folder.resolve("homes.partial.csv")), "id"))
                    .isEqualTo(TestSite.ids(1));
            assertThat(earlier).hasContent("earlier rows");
            assertThat(folder.resolve("tmp")).isDirectoryNotContaining("glob:**/trawl-*");
        }
    }

    @Test
    void endsQuietlyWhenItsReaderLeaves() throws IOException {
        try (TrawlProcess trawl = new TrawlProcess(folder, "search --demo --pages 5")) {
            trawl.process.getInputStream().close();

            assertThat(trawl.exitCode()).isZero();
            assertThat(trawl.err().lines()).containsExactly("This is the demo portal: its homes are made up.");
            assertThat(folder.resolve("tmp")).isDirectoryNotContaining("glob:**/trawl-*");
        }
    }
}
