package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.demo.Home;
import dev.trawl.client.RightmoveSearch;
import dev.trawl.client.Search;
import dev.trawl.client.Trawl;
import dev.trawl.client.TrawlException;
import dev.trawl.embedded.EmbeddedCluster;
import dev.trawl.schemas.SearchState;
import dev.trawl.sites.internal.request.SearchSpec;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryTest {
    @Test
    void compilesAndRunsTheManualsExample(@TempDir Path folder) throws Exception {
        String manual = Files.readString(Path.of(System.getProperty("trawl.root"), "docs/library.md"));
        Matcher example =
                Pattern.compile("```java\n(import .*?)```", Pattern.DOTALL).matcher(manual);
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Homes.java"), example.group(1));

        try (DemoPortal portal = DemoPortal.start()) {
            // Only the jars that a user of the library has: none of the command's logging.
            String classPath = Arrays.stream(
                            System.getProperty("java.class.path").split(File.pathSeparator))
                    .filter(entry -> !entry.contains("logback"))
                    .collect(Collectors.joining(File.pathSeparator));
            Process java = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            classPath,
                            source.toString(),
                            portal.baseUrl().toString())
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile())
                    .start();
            try {
                assertThat(java.waitFor(2, TimeUnit.MINUTES))
                        .as("the program ends by itself")
                        .isTrue();
            } finally {
                java.destroyForcibly();
            }

            assertThat(java.exitValue())
                    .as(Files.readString(folder.resolve("err")))
                    .isZero();
            assertThat(Files.readAllLines(folder.resolve("out")))
                    .extracting(line -> Long.valueOf(line.substring(0, line.indexOf(' '))))
                    .containsExactlyInAnyOrderElementsOf(portal.homes().stream()
                            .filter(home -> !home.forRent()
                                    && !home.agreed()
                                    && home.places().contains("Devon"))
                            .filter(home -> home.bedrooms() >= 4 && home.price() <= 650_000)
                            .map(Home::id)
                            .toList());
        }
    }

    @Test
    void givesEveryTypedFilterAValueThatTheSiteTakes() {
        List<RightmoveSearch> searches = new ArrayList<>(List.of(
                RightmoveSearch.forSale("devon")
                        .minPrice(1)
                        .maxPrice(2)
                        .minBeds(1)
                        .maxBeds(2)
                        .minBaths(1)
                        .maxBaths(2)
                        .radius(3)
                        .maxDays(7)
                        .types(RightmoveSearch.Type.values())
                        .tenures(RightmoveSearch.Tenure.values())
                        .keywords("sea", "view")
                        .withGarden()
                        .withParking()
                        .auctionsOnly()
                        .includeSold()
                        .newHome(true)
                        .retirement(false)
                        .sharedOwnership(false),
                RightmoveSearch.toRent("SW7")
                        .furnishings(RightmoveSearch.Furnishing.values())
                        .includeLetAgreed()
                        .houseShare(false)
                        .student(true)));
        Arrays.stream(RightmoveSearch.Sort.values())
                .forEach(order -> searches.add(RightmoveSearch.forSale("essex").sort(order)));

        assertThat(searches.stream()
                        .map(search -> SearchSpec.of(search.toRequest())
                                .plan()
                                .starts()
                                .get(0)
                                .getUrl()))
                .doesNotHaveDuplicates()
                .first()
                .asString()
                .contains("radius=3.0", "dontShow=retirement%2CsharedOwnership", "SHARE_OF_FREEHOLD");
    }

    @Test
    void throwsAtTheEndOfAPartialSearchUnlessAskedForWhatThereIs() {
        try (TestSite site = new TestSite(
                        request -> request.send(request.page() == 2 ? 404 : 200, TestSite.results(request.page(), 3)));
                Trawl trawl = Trawl.connect(SharedCluster.bootstrap())) {
            Search search = trawl.search(
                    RightmoveSearch.forSale("london").allPages().rate(0).baseUrl(site.url()));

            assertThatThrownBy(() -> search.listings().toList())
                    .isInstanceOf(TrawlException.class)
                    .hasMessageContaining("1 of its 3 pages failed");
            assertThat(trawl.find(search.id()).orElseThrow().availableListings())
                    .hasSize(48);
            assertThat(search.status().orElseThrow().getState()).isEqualTo(SearchState.PARTIAL);
            assertThat(trawl.find("unknown")).isEmpty();
        }
    }

    @Test
    void cancelsASearch() {
        try (TestSite site = new TestSite(request -> TestSite.stall());
                Trawl trawl = Trawl.connect(SharedCluster.bootstrap())) {
            Search search = trawl.search(RightmoveSearch.forSale("london").baseUrl(site.url()));
            search.cancel();

            assertThat(search.await().getState()).isEqualTo(SearchState.CANCELLED);
        }
    }

    @Test
    void refusesWrongFiltersBeforeSendingThem() {
        try (Trawl trawl = Trawl.connect(SharedCluster.bootstrap())) {
            RightmoveSearch wrong =
                    RightmoveSearch.toRent("devon").newHome(true).baseUrl("http://127.0.0.1:1");

            assertThatThrownBy(() -> trawl.search(wrong))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("new-home");
        }
    }

    @Test
    void keepsSearchesInADataFolderThatOneClusterHasAtATime(@TempDir Path parent) {
        EmbeddedCluster.Builder builder =
                EmbeddedCluster.builder().dataDir(parent.resolve("my data")).allowNetwork("127.0.0.1/32");
        String id;
        try (TestSite site = new TestSite(request -> request.sendResults(2));
                EmbeddedCluster cluster = builder.start();
                Trawl trawl = Trawl.connect(cluster.bootstrap())) {
            id = trawl.search(
                            RightmoveSearch.forSale("london").allPages().rate(0).baseUrl(site.url()))
                    .await()
                    .getId();
            assertThatThrownBy(builder::start).hasMessageContaining("in use");
            assertThatThrownBy(EmbeddedCluster.builder().dataDir(parent.resolve("a,b"))::start)
                    .hasMessageContaining("comma");
        }
        try (EmbeddedCluster cluster = builder.start();
                Trawl trawl = Trawl.connect(cluster.bootstrap())) {
            assertThat(trawl.find(id).orElseThrow().listings()).hasSize(48);
        }
    }
}
