package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.app.demo.DemoPortal;
import dev.trawl.app.demo.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches of the demo portal, through a real broker and every stage. */
class DemoSearchTest {
    private final DemoPortal portal = DemoPortal.start();

    @AfterEach
    void stop() {
        portal.close();
    }

    private List<String> homes(Predicate<Home> matches) {
        return portal.homes().stream()
                .filter(matches)
                .map(home -> Long.toString(home.id()))
                .toList();
    }

    private List<String> pageRequests() {
        return portal.requests().stream()
                .filter(path -> !path.equals("/robots.txt"))
                .toList();
    }

    @Test
    void runsThePropertylistingsCommandWithItsOwnBroker(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("scraped.csv");
        Command.Result result = Command.run(
                "--save-file search --pages 30 --region devon --max-beds 6 --min-beds 4 --max-price 650000 --new-home,"
                        + " --no-retirement --offer-sold --rate 0 --base-url",
                portal.baseUrl(),
                "--filepath",
                file);

        List<String> expected = homes(home -> !home.forRent()
                && home.places().contains("Devon")
                && home.bedrooms() >= 4
                && home.bedrooms() <= 6
                && home.price() <= 650_000
                && home.has("newHome")
                && !home.has("retirement"));
        assertThat(result.code()).as(result.err()).isZero();
        assertThat(result.out()).isEmpty();
        assertThat(Files.readString(file))
                .startsWith("address,country,name,update_status,date,price,description,id,url");
        assertThat(Csv.column(Files.readString(file), "id"))
                .hasSizeGreaterThan(48)
                .containsExactlyInAnyOrderElementsOf(expected);
        assertThat(pageRequests()).hasSize((expected.size() + 23) / 24).doesNotHaveDuplicates();
    }

    @Test
    void writesRowsInTheSitesOrder() {
        Command.Result result =
                Command.search(portal.baseUrl(), "--region devon --sort cheapest --pages all --concurrency 8");

        assertThat(result.ids())
                .containsExactlyInAnyOrderElementsOf(homes(home ->
                        !home.forRent() && !home.agreed() && home.places().contains("Devon")));
        assertThat(result.rows().stream()
                        .filter(row -> row.get("featured").equals("false")
                                && !row.get("price").isEmpty())
                        .map(row -> Long.valueOf(row.get("price")))
                        .toList())
                .hasSizeGreaterThan(700)
                .isSorted();
        assertThat(result.err()).contains("Place     Devon", "repeats dropped").doesNotContain("The site has");
    }

    @Test
    void saysHowManyResultsAreBeyondThePagesAskedFor() {
        Command.Result result = Command.search(portal.baseUrl(), "--region devon");

        assertThat(pageRequests()).hasSize(1);
        assertThat(result.err()).contains("The site has 801 results", "--pages all");
    }

    @Test
    void saysWhenTheSitesCapHidesResults() {
        Command.Result result = Command.search(portal.baseUrl(), "--pages 100");

        assertThat(result.code()).isZero();
        assertThat(pageRequests()).hasSize(42);
        assertThat(result.err()).contains("1,791 results", "at most 1,008");
    }

    @Test
    void findsAPlaceThroughItsByNamePage() {
        Command.Result result =
                Command.search(portal.baseUrl(), "--region tiverton --channel rent --min-beds 2 --pages all");

        assertThat(result.ids())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(homes(home -> home.forRent()
                        && !home.agreed()
                        && home.places().contains("Tiverton")
                        && home.bedrooms() >= 2));
        assertThat(result.err()).contains("Place     Tiverton");
    }

    @Test
    void failsForAPlaceThatTheSiteDoesNotKnow() {
        Command.Result result = Command.search(portal.baseUrl(), "--region atlantis");

        assertThat(result.code()).isEqualTo(1);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains("Atlantis");
    }

    @Test
    void succeedsWithAHeaderWhenNothingMatches() {
        Command.Result result = Command.search(portal.baseUrl(), "--region devon --max-price 1 --fields id,price");

        assertThat(result.code()).isZero();
        assertThat(result.out()).isEqualTo("id,price\r\n");
    }

    @Test
    void cutsTheRowsToMaxListings() {
        List<String> all =
                Command.search(portal.baseUrl(), "--region devon --pages 3").ids();

        assertThat(Command.search(portal.baseUrl(), "--region devon --pages all --max-listings 60")
                        .ids())
                .isEqualTo(all.subList(0, 60));
    }
}
