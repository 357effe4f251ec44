package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    @TempDir
    Path folder;

    @Test
    void continuesASearchThatWasKilledAndThenInterrupted() throws IOException {
        AtomicInteger lastServed = new AtomicInteger(10);
        try (TestSite site = new TestSite(request -> {
            if (request.page() > lastServed.get()) {
                TestSite.stall();
            }
            request.sendResults(30);
        })) {
            String search =
                    "search --pages all --rate 20 --concurrency 1 --data-dir data -o homes.csv --base-url " + site;
            try (TrawlProcess first = new TrawlProcess(folder, search)) {
                await().atMost(Duration.ofMinutes(1)).until(() -> site.requests.size() > 10);
                assertThat(first.process.isAlive()).isTrue();
            }
            lastServed.set(20);
            try (TrawlProcess second = new TrawlProcess(folder, search)) {
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> site.requests.stream().anyMatch(request -> request.page() > 20));
                second.terminate();
                assertThat(second.exitCode()).isEqualTo(130);
                assertThat(second.err()).contains("Continuing search", "again to continue");
            }
            lastServed.set(30);
            try (TrawlProcess third = new TrawlProcess(folder, search)) {
                assertThat(third.exitCode()).as(third.err()).isZero();
            }

            assertThat(Csv.column(Files.readString(folder.resolve("homes.csv")), "id"))
                    .isEqualTo(TestSite.ids(30));
            assertThat(site.requests).filteredOn(request -> request.page() == 1).hasSize(1);
            assertThat(folder.resolve("data/unfinished-search")).doesNotExist();
            assertThat(Command.run("status --data-dir", folder.resolve("data")).out())
                    .containsOnlyOnce("COMPLETE");
        }
    }
}
