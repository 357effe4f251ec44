package dev.trawl.sites.internal.field;

import static dev.trawl.sites.internal.field.Shop.shared;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.content.Content;
import dev.trawl.sites.internal.json.LooseJson;
import dev.trawl.sites.internal.url.Url;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("real-pages")
class SavedContentTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    private static JsonNode expected(String page) throws IOException {
        return JSON.readTree(shared(page + ".expected.json").toFile());
    }

    private static List<Listing> read(Site site, String page) throws IOException {
        String url = expected(page).get("page_url").asText();
        return Shop.listings(Shop.extract(site, url, "text/html", Files.readAllBytes(shared(page + ".html"))));
    }

    private static Content content(byte[] body) {
        return new Content(
                ByteBuffer.wrap(body), null, null, null, Url.parse(Shop.URL).orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"zoopla, search-rent-2026", "onthemarket, search-2026"})
    void anExampleReadsItsPortal(String name, String file) throws IOException {
        Path definition = Shop.ROOT.resolve("docs/examples/" + name + ".yaml");
        assertThat(Files.readAllLines(definition)).hasSizeLessThan(40);
        String page = "portals/" + name + "/" + file;
        Map<String, Listing> rows = new LinkedHashMap<>();
        read(Sites.load(definition.toString()), page).forEach(row -> rows.putIfAbsent(row.getId(), row));
        JsonNode items = expected(page).get("items");
        assertThat(rows.keySet()).containsExactlyElementsOf(items.findValuesAsText("id"));
        for (JsonNode item : items) {
            Listing row = rows.get(item.get("id").asText());
            item.properties()
                    .forEach(cell -> assertThat(String.valueOf(Listings.get(row, cell.getKey())))
                            .as(item.toString())
                            .isEqualTo(cell.getValue().asText()));
            assertThat(row.getCurrency()).isEqualTo("GBP");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"meetup/group-events-2024", "meetup/event-2024"})
    void readsMeetup(String page) throws IOException {
        List<Listing> rows = read(Sites.builtIn("meetup"), page);
        JsonNode items = expected(page).get("items");
        assertThat(rows).hasSize(items.size());
        for (int i = 0; i < rows.size(); i++) {
            assertThat(rows.get(i).getTitle())
                    .isEqualTo(items.get(i).get("title").asText());
            assertThat(rows.get(i).getUrl()).isEqualTo(items.get(i).get("link").asText());
            assertThat(Listings.get(rows.get(i), "starts_at"))
                    .isEqualTo(items.get(i).get("start").asText());
            assertThat(rows.get(i).getDescription())
                    .startsWith(Text.lines(items.get(i).get("description").asText()));
        }
    }

    @Test
    void schemaOrgReadsAHomeAnEventAndAFilm() throws IOException {
        Site site = Sites.builtIn("schema-org");
        Listing home = read(site, "portals/redfin/detail-2026").get(0);
        JsonNode right = expected("portals/redfin/detail-2026").get("items").get(0);
        for (String name : List.of("price", "address", "bedrooms")) {
            assertThat(Listings.get(home, name)).hasToString(right.get(name).asText());
        }
        assertThat(home.getCurrency()).isEqualTo("USD");
        assertThat(home.getUrl()).endsWith(right.get("id").asText());
        assertThat(home.getImage()).endsWith(".jpg");
        assertThat(Listings.get(read(site, "meetup/event-2024").get(0), "type")).isEqualTo("Event");
        assertThat(read(site, "imdb/tt0111161-2019").get(0).getTitle()).isEqualTo("The Shawshank Redemption");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AllocateAction.001",
                "JoinAction.001",
                "JSONLD_with_JS_comment",
                "JSONLD_with_control_characters",
                "JSONLD_with_control_characters_comment"
            })
    void readsSloppyJsonLd(String name) throws IOException {
        String path = "formats/json-ld-sloppy/" + name;
        String script = content(Files.readAllBytes(shared(path + ".html")))
                .document()
                .selectFirst("script")
                .data();
        assertThat(JSON.<JsonNode>valueToTree(LooseJson.values(script)))
                .isEqualTo(JSON.readTree(shared(path + ".jsonld").toFile()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tests1", "tests2", "test-yahoo-jp"})
    void findsTheCharsetsOfHtml5lib(String name) throws IOException {
        String cases = Files.readString(shared("formats/encoding/html5lib/" + name + ".dat"), ISO_8859_1);
        List<String> wrong = new ArrayList<>();
        int count = 0;
        for (Matcher each =
                        Pattern.compile("(?s)#data\n(.*?)\n?#encoding\n(\\S+)").matcher(cases);
                each.find();
                count++) {
            Charset found = content(each.group(1).getBytes(ISO_8859_1)).charset();
            if (!found.equals(Charset.forName(each.group(2)))) {
                wrong.add(found + " for " + each.group());
            }
        }
        assertThat(count).isPositive();
        assertThat(wrong).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"utf8, UTF-8", "utf16be, UTF-16BE", "utf16le, UTF-16LE", "utf32be, UTF-32BE", "utf32le, UTF-32LE"})
    void obeysAByteOrderMark(String name, String charset) throws IOException {
        Content page = content(Files.readAllBytes(shared("formats/encoding/bom/bom_" + name + ".html")));
        assertThat(page.charset()).hasToString(charset);
        assertThat(page.text()).startsWith("<");
        assertThat(page.document().title()).isNotEmpty();
    }
}
