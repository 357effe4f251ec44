package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.demo.Home;
import dev.trawl.embedded.EmbeddedCluster;
import dev.trawl.schemas.internal.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Splitting, tracking, repeating and parsing again, through the broker. */
class TrackedSearchTest {
    private static Command.Result trawl(String words, Object... more) {
        return Command.run(Map.of("TRAWL_BOOTSTRAP", SharedCluster.bootstrap()), new Interruption(), words, more);
    }

    private static Set<String> ids(DemoPortal portal, Predicate<Home> wanted) {
        return portal.homes().stream()
                .filter(wanted.and(home -> !home.forRent()))
                .map(home -> Long.toString(home.id()))
                .collect(Collectors.toSet());
    }

    private static Map<String, List<String>> changes(String words) {
        return trawl("changes " + words).rows().stream()
                .collect(Collectors.groupingBy(
                        row -> row.get("change"), Collectors.mapping(row -> row.get("id"), Collectors.toList())));
    }

    private static String lastSearch() {
        List<String> lines = trawl("status").out().lines().toList();
        return lines.get(lines.size() - 1).split(" ", -1)[0];
    }

    @Test
    @Tag("faults")
    void getsTwentyThousandHomesWhole() {
        getsEveryHomeOf(60_000, 20_000);
    }

    @Test
    void getsMoreHomesThanTheCap() {
        getsEveryHomeOf(6000, 2000);
    }

    private static void getsEveryHomeOf(int size, int atLeast) {
        try (DemoPortal portal = DemoPortal.start(size)) {
            Set<String> homes = ids(portal, home -> home.places().contains("London"));

            Command.Result result =
                    Command.search(portal.baseUrl(), "--pages all --offer-sold --concurrency 8 --fields id");

            assertThat(result.code()).as(result.err()).isZero();
            assertThat(homes).hasSizeGreaterThan(atLeast * 95 / 100);
            assertThat(result.ids()).hasSameSizeAs(homes);
            assertThat(Set.copyOf(result.ids())).isEqualTo(homes);
            System.out.println(homes.size() + " homes took " + portal.requests().size() + " requests");
            assertThat(portal.requests()).hasSizeLessThan((int) (1.25 * homes.size() / 24));
            assertThat(result.err())
                    .contains(String.format(
                            Locale.ROOT, "has %,d results, and this search got %,d", homes.size(), homes.size()));
        }
    }

    @Test
    void showsEveryKindOfChangeAsThePortalMovesOnAndFetchesOnlyWhatChanged() {
        String search = "--region devon --pages all --offer-sold --details --concurrency 8 --track days";
        Predicate<Home> devon = home -> home.places().contains("Devon");
        try (DemoPortal portal = DemoPortal.start(1000)) {
            Set<String> first = ids(portal, devon);
            assertThat(Command.search(portal.baseUrl(), search).err()).contains("baseline");
            assertThat(changes("days")).isEmpty();

            portal.moveTo(1);
            Set<String> second = ids(portal, devon);
            int before = portal.requests().size();
            Command.Result result = Command.search(portal.baseUrl(), search);
            Map<String, List<String>> found = changes("days");

            assertThat(result.ids()).containsExactlyInAnyOrderElementsOf(second);
            assertThat(result.rows())
                    .allSatisfy(row -> assertThat(row.get("postcode")).isNotEmpty());
            assertThat(found).containsOnlyKeys("NEW", "PRICE_CHANGED", "UPDATED", "REMOVED");
            assertThat(found.get("NEW"))
                    .containsExactlyInAnyOrderElementsOf(
                            ids(portal, devon.and(home -> !first.contains("" + home.id()))));
            assertThat(found.get("REMOVED"))
                    .containsExactlyInAnyOrderElementsOf(
                            first.stream().filter(id -> !second.contains(id)).toList());
            assertThat(portal.requests().stream().skip(before).filter(path -> path.startsWith("/properties/")))
                    .hasSize(found.values().stream().mapToInt(List::size).sum()
                            - found.get("REMOVED").size());

            List<Map<String, String>> prices = trawl(
                            "changes days --id " + found.get("PRICE_CHANGED").get(0))
                    .rows();
            assertThat(prices).extracting(row -> row.get("change")).containsExactly("SEEN", "PRICE_CHANGED");
            assertThat(Long.valueOf(prices.get(1).get("price")))
                    .isLessThan(Long.valueOf(prices.get(0).get("price")));

            portal.moveTo(2);
            Command.search(portal.baseUrl(), search);
            assertThat(changes("days").get("RELISTED")).containsExactlyInAnyOrderElementsOf(found.get("REMOVED"));
            assertThat(changes("days --since 1h").get("NEW")).containsAll(found.get("NEW"));

            Command.Result same = Command.search(portal.baseUrl(), search);
            assertThat(same.err()).containsPattern("(?s)Pages +(\\d+) read.*Unchanged \\1 pages");
            assertThat(changes("days")).isEmpty();
            assertThat(trawl("reparse " + lastSearch()).rows())
                    .hasSameSizeAs(same.rows())
                    .allSatisfy(row -> assertThat(row.get("postcode")).isNotEmpty());

            Command.Result other = Command.search(portal.baseUrl(), search + " --min-beds 3");
            assertThat(other.code()).isEqualTo(2);
            assertThat(other.err()).contains("--afresh");
            assertThat(trawl("changes dasy").err()).contains("days");
        }
    }

    @Test
    void asksWithLastModifiedWhereThatIsAllThatASiteGives() {
        String date = "Mon, 15 Jun 2026 12:00:00 GMT";
        try (TestSite site = new TestSite(request -> {
            if (date.equals(request.headers().getFirst("If-Modified-Since"))) {
                request.send(304, "");
            } else {
                request.sendResults(2, "Last-Modified", date);
            }
        })) {
            Command.search(site, "--pages all --track dated");
            Command.Result again = Command.search(site, "--pages all --track dated");

            assertThat(again.ids()).isEqualTo(TestSite.ids(2));
            assertThat(again.err()).contains("Unchanged 2 pages");
        }
    }

    @Test
    @Tag("real-pages")
    void findsTheNewListingsBetweenTwoDaysInYeovilAndRemovesNone() throws IOException {
        Path data = Path.of(System.getProperty("trawl.root"), "../shared/data/rightmove");
        assumeTrue(Files.isDirectory(data), "the saved pages are not at " + data);
        List<Set<String>> days = new ArrayList<>();
        for (String day : List.of("a", "b")) {
            byte[] page = Files.readAllBytes(data.resolve("search-2022-yeovil-sale-" + day + ".html"));
            JsonNode expected = new ObjectMapper()
                    .readTree(data.resolve("search-2022-yeovil-sale-" + day + ".expected.json")
                            .toFile());
            days.add(new HashSet<>(expected.get("listings").findValuesAsText("id")));
            try (TestSite site = new TestSite(request -> request.send(200, page))) {
                assertThat(Command.search(site, "--region yeovil --track yeovil")
                                .code())
                        .isZero();
            }
        }
        days.get(1).removeAll(days.get(0));

        assertThat(changes("yeovil")).doesNotContainKey("REMOVED");
        assertThat(changes("yeovil").get("NEW")).isNotEmpty().containsExactlyInAnyOrderElementsOf(days.get(1));
    }

    @Test
    void repeatsOnTheClusterUntilTheScheduleIsRemoved() {
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            assertThat(Command.search(site, "--track hourly --every 1s").out()).isEqualTo("hourly\n");
            await().atMost(Duration.ofMinutes(1)).until(() -> site.requests.size() >= 2);

            assertThat(trawl("schedules").out()).containsPattern("hourly +rightmove +1s");
            assertThat(trawl("schedules --remove hourly").code()).isZero();
            assertThat(trawl("schedules").out()).isEmpty();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> !trawl("status").out().matches("(?s).*hourly\\S+ +rightmove +RUNNING.*"));
        }
    }

    @Test
    @Tag("faults")
    void repeatsOnALaptopAndRemembersBetweenRuns(@TempDir Path folder) {
        try (TrawlProcess search = new TrawlProcess(
                folder, "search --demo --region exeter --pages all --track exeter --every 1s -o homes.csv")) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> search.err().matches("(?s).*baseline.*Unchanged.*Changes +none\n.*"));
            search.terminate();

            assertThat(search.exitCode()).isEqualTo(130);
            assertThat(folder.resolve("trawl-data")).isDirectory();
        }
    }

    @Test
    void reparsesWithACorrectedDefinitionAndSendsTheSiteNothing(@TempDir Path folder) throws IOException {
        String definition = """
                name: shop
                start: https://shop.example/1
                pages:
                  list:
                    next: a.next
                    items: li
                    fields: {id: b, title: %s}
                    %s
                """;
        try (TestSite site = new TestSite(request -> {
            int page = Integer.parseInt(request.path().substring(1));
            request.send(
                    200,
                    "<li><b>" + page + "</b><i>Lot " + page + "</i></li><a id=more href=/9></a>"
                            + (page < 3 ? "<a class=next href=/" + (page + 1) + "></a>" : ""));
        })) {
            Command.Result broken = Command.search(
                    site, "--site", Files.writeString(folder.resolve("a.yaml"), definition.formatted("h3", "")));
            String id = lastSearch();
            site.requests.clear();

            Command.Result fixed = trawl(
                    "reparse " + id + " --site",
                    Files.writeString(folder.resolve("b.yaml"), definition.formatted("i", "")));
            Command.Result further = trawl(
                    "reparse " + id + " --site",
                    Files.writeString(folder.resolve("c.yaml"), definition.formatted("i", "follow: '#more'")));

            assertThat(Csv.column(broken.out(), "title")).containsExactly("", "", "");
            assertThat(Csv.column(fixed.out(), "title")).containsExactly("Lot 1", "Lot 2", "Lot 3");
            assertThat(fixed.code()).isZero();
            assertThat(further.code()).isEqualTo(3);
            assertThat(further.err()).contains("no page for the new link https://shop.example/9", "0 expired");
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void countsThePagesThatHaveExpired() throws Exception {
        try (TestSite site = new TestSite(request -> request.sendResults(3));
                EmbeddedCluster own =
                        EmbeddedCluster.builder().allowNetwork("127.0.0.1/32").start();
                Admin admin = Cluster.at(own.bootstrap()).admin()) {
            String bootstrap = " --bootstrap " + own.bootstrap();
            String id = Command.run("search --detach --pages all --rate 0 --base-url " + site + bootstrap)
                    .out()
                    .strip();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> Command.run("status " + id + bootstrap).out().contains("COMPLETE"));
            admin.deleteRecords(Map.of(
                            new TopicPartition("trawl.raw-pages", 0),
                            org.apache.kafka.clients.admin.RecordsToDelete.beforeOffset(1)))
                    .all()
                    .get();

            Command.Result result = Command.run("reparse " + id + bootstrap);

            assertThat(result.code()).isEqualTo(3);
            assertThat(result.err()).contains("2 read", "1 expired");
            assertThat(result.ids()).hasSize(48).startsWith("25");
        }
    }
}
