package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real saved pages, served on loopback, through the broker and all four stages. */
@Tag("real-pages")
class SavedRightmovePagesTest {
    private static final Path DATA = Path.of(System.getProperty("trawl.root"), "../shared/data/rightmove");

    private static Command.Result search(String name) throws IOException {
        assumeTrue(Files.isDirectory(DATA), "the saved pages are not at " + DATA);
        byte[] page = Files.readAllBytes(DATA.resolve(name + ".html"));
        try (TestSite site = new TestSite(request -> request.send(200, page))) {
            return Command.search(site, "--url https://www.rightmove.co.uk/property-for-sale/find.html");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2020-barnsbury-rent-lastpage", "2021-wigan-sale-poa", "2022-sw7-rent", "2022-yeovil-sale-a",
                        "2022-yeovil-sale-b",
                "2024-archway-rent-one-result", "2024-london-rent", "2025-lincolnshire-sale", "2026-cambridge-rent",
                        "2026-cambridge-sale"
            })
    void givesTheExpectedValues(String name) throws IOException {
        Command.Result result = search("search-" + name);
        Map<String, JsonNode> expected = new LinkedHashMap<>();
        new ObjectMapper()
                .readTree(DATA.resolve("search-" + name + ".expected.json").toFile())
                .get("listings")
                .forEach(listing -> expected.putIfAbsent(listing.get("id").asText(), listing));

        assertThat(result.code()).as(result.err()).isZero();
        assertThat(result.ids()).containsExactlyElementsOf(expected.keySet());
        for (Map<String, String> row : result.rows()) {
            JsonNode listing = expected.get(row.get("id"));
            Function<String, String> value = field -> listing.path(field)
                    .asText("")
                    .replaceAll("[\\s\\u00a0]+", " ")
                    .strip();
            assertThat(row)
                    .containsEntry("url", value.apply("url").replaceFirst("#.*", ""))
                    .containsEntry("title", value.apply("propertyTypeFullDescription"))
                    .containsEntry("price", value.apply("displayPrice").replaceAll("\\D", ""))
                    .containsEntry("price_text", value.apply("displayPrice"))
                    .containsEntry("price_qualifier", value.apply("priceQualifier"))
                    .containsEntry("currency", value.apply("currency"))
                    .containsEntry("bedrooms", value.apply("bedrooms"))
                    .containsEntry("bathrooms", value.apply("bathrooms").replaceFirst("^0$", ""))
                    .containsEntry("property_type", value.apply("propertySubType"))
                    .containsEntry("address", value.apply("displayAddress"))
                    .containsEntry("featured", value.apply("featured"))
                    .containsEntry("status", value.apply("displayStatus"))
                    .containsEntry("agent", value.apply("agentBranchName"))
                    .containsEntry("first_listed", value.apply("firstVisibleDate"));
            assertThat(Double.valueOf(row.get("latitude")))
                    .isEqualTo(listing.get("latitude").asDouble());
            assertThat(Double.valueOf(row.get("longitude")))
                    .isEqualTo(listing.get("longitude").asDouble());
        }
    }

    @Test
    void failsTheAgentsPageWithAReason() throws IOException {
        Command.Result result = search("other-2026-agent-branch");

        assertThat(result.code()).isEqualTo(1);
        assertThat(result.err()).contains("searchResults");
    }
}
