package dev.trawl.sites.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("real-pages")
class RealPagesTest {
    private static final Path DATA = Path.of(System.getProperty("trawl.root"), "..", "shared", "data");
    private static final Map<String, String> SAME_TEXT = Map.of(
            "id", "id",
            "title", "propertyTypeFullDescription",
            "currency", "currency",
            "price_qualifier", "priceQualifier",
            "price_text", "displayPrice",
            "property_type", "propertySubType",
            "address", "displayAddress",
            "status", "displayStatus",
            "agent", "agentBranchName",
            "featured", "featured");

    @BeforeEach
    void needsTheSavedPages() {
        assumeTrue(Files.isDirectory(DATA), "The saved pages are not at " + DATA);
    }

    @Test
    void readsEverySavedSearchPageAsItsExpectedFileHasIt() throws IOException {
        List<Path> pages = pages("rightmove").filter(RealPagesTest::isSearch).toList();
        assertThat(pages).isNotEmpty();
        for (Path page : pages) {
            JsonNode expected = new ObjectMapper()
                    .readTree(Files.readString(Path.of(page.toString().replace(".html", ".expected.json"))));
            Extraction extraction = extract(page, null);
            assertThat(extraction).as("%s", page).isInstanceOf(Extraction.Read.class);
            Extraction.Read read = (Extraction.Read) extraction;
            assertThat(read.overview().getTotalResults())
                    .isEqualTo(expected.get("resultCount").asLong());
            assertThat(read.listings()).hasSize(expected.get("listings").size());
            for (int i = 0; i < read.listings().size(); i++) {
                compare(read.listings().get(i), expected.get("listings").get(i));
            }
        }
    }

    private static void compare(Listing listing, JsonNode expected) {
        SAME_TEXT.forEach((column, key) -> assertThat(Objects.toString(Listings.get(listing, column), ""))
                .as("%s of %s", column, listing.getId())
                .isEqualTo(
                        expected.get(key).asText("").replaceAll("(?U)\\s+", " ").strip()));
        String shown = expected.get("displayPrice").asText();
        boolean rent = shown.endsWith(" pcm");
        BigDecimal price = rent
                ? new BigDecimal(shown.replaceAll("\\D", ""))
                : expected.get("price").decimalValue();
        assertThat(Listings.get(listing, "price"))
                .isEqualTo(expected.get("price").isNull() ? null : price);
        assertThat(Listings.get(listing, "price_period")).isEqualTo(rent ? "month" : null);
        assertThat(listing.getUrl()).isEqualTo(expected.get("url").asText().replaceAll("#.*", ""));
        assertThat(listing.getBedrooms()).isEqualTo(expected.get("bedrooms").asInt());
        int bathrooms = expected.get("bathrooms").asInt();
        assertThat(listing.getBathrooms()).isEqualTo(bathrooms == 0 ? null : bathrooms);
        assertThat(listing.getLatitude()).isEqualTo(expected.get("latitude").asDouble());
        assertThat(listing.getLongitude()).isEqualTo(expected.get("longitude").asDouble());
        String listed = expected.get("firstVisibleDate").asText();
        assertThat(Listings.get(listing, "first_listed")).isEqualTo(listed.startsWith("1970") ? null : listed);
        assertThat(expected.get("addedOrReduced").asText()).startsWith((String) Listings.get(listing, "update_status"));
    }

    @Test
    void acceptsTheEchoOfARealSearchAndNoOther() throws IOException {
        Path page = DATA.resolve("rightmove/search-2025-lincolnshire-sale.html");
        String url = Sites.builtIn("rightmove")
                .plan(
                        Map.of("region", "lincolnshire", "min_beds", "3", "max_price", "230k", "type", "detached,semi"),
                        List.of(),
                        false)
                .starts()
                .get(0)
                .getUrl();
        assertThat(((Extraction.Read) extract(page, url)).links()).hasSize(41);
        assertThat(extract(page, url + "&mustHave=garden")).isInstanceOf(Extraction.Unreadable.class);
    }

    @Test
    void takesTheCodeFromARealByNamePage() throws IOException {
        Extraction read = extract(
                DATA.resolve("rightmove/search-2026-cambridge-sale.html"),
                "https://www.rightmove.co.uk/property-for-sale/Cambridge.html");
        assertThat(((Extraction.Read) read).links().get(0).getUrl())
                .isEqualTo(
                        "https://www.rightmove.co.uk/property-for-sale/find.html?locationIdentifier=REGION%5E274&index=24");
    }

    @Test
    void failsAPageOfNoKnownKindSuchAsTheAgents() throws IOException {
        List<Path> pages = pages("rightmove")
                .filter(page -> page.getFileName().toString().startsWith("other-"))
                .toList();
        assertThat(pages).contains(DATA.resolve("rightmove/other-2026-agent-branch.html"));
        for (Path page : pages) {
            assertThat(((Extraction.Unreadable) extract(page, null)).problem().getCause())
                    .as("%s", page)
                    .isEqualTo(Cause.UNREADABLE);
        }
    }

    @Test
    void takesOnlyTheChallengePageForAChallenge() throws IOException {
        Path challenge = DATA.resolve("portals/bot-check.html");
        assertThat(((Extraction.Unreadable) extract(challenge, null)).problem().getCause())
                .isEqualTo(Cause.BLOCKED);
        for (String folder : List.of("rightmove", "portals", "olx", "meetup", "imdb", "brickset")) {
            for (Path page : pages(folder).toList()) {
                assertThat(Challenges.isChallenge(ByteBuffer.wrap(Files.readAllBytes(page))))
                        .as("%s", page)
                        .isEqualTo(page.equals(challenge));
            }
        }
    }

    private static boolean isSearch(Path page) {
        return page.getFileName().toString().startsWith("search-");
    }

    private static Stream<Path> pages(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(DATA.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".html")).sorted().toList().stream();
        }
    }

    private static Extraction extract(Path page, String url) throws IOException {
        ByteBuffer body = ByteBuffer.wrap(Files.readAllBytes(page));
        return Sites.builtIn("rightmove")
                .extract(new Page(url, url, null, 1, "text/html", body, Instant.EPOCH, false, null));
    }
}
