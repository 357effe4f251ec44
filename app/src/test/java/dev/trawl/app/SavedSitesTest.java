package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whole crawls of real saved sites, on loopback. */
@Tag("real-pages")
class SavedSitesTest {
    private static final Path DATA = Path.of(System.getProperty("trawl.root"), "../shared/data");
    private static final ObjectMapper JSON = new ObjectMapper();

    private static List<JsonNode> crawl(String name, String options, int requests) throws IOException {
        assumeTrue(Files.isDirectory(DATA), "the saved sites are not at " + DATA);
        try (TestSite site = new TestSite(request -> {
            Path file = DATA.resolve(name + "/site" + request.path());
            file = Files.isDirectory(file) ? file.resolve("index.html") : file;
            request.send(Files.exists(file) ? 200 : 404, Files.exists(file) ? Files.readAllBytes(file) : new byte[0]);
        })) {
            Command.Result result =
                    Command.search(site, "--format jsonl --concurrency 8 --site " + name + " " + options);
            assertThat(result.code()).as(result.err()).isZero();
            assertThat(site.requests).hasSize(requests);
            return lines(result.out());
        }
    }

    private static List<JsonNode> lines(String text) throws IOException {
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
    }

    private static String text(JsonNode row, String field) {
        return row.path(field).asText("").replaceAll("(?U)\\s+", " ").strip();
    }

    @Test
    void givesAllTheBooksWithTheirDetails() throws IOException {
        List<JsonNode> books = crawl("books", "--details", 1050);
        Map<String, JsonNode> expected = new HashMap<>();
        lines(Files.readString(DATA.resolve("books/expected.jsonl")))
                .forEach(book -> expected.put(text(book, "url"), book));

        assertThat(books).extracting(book -> text(book, "url")).containsExactlyInAnyOrderElementsOf(expected.keySet());
        assertThat(books.stream().map(book -> book.get("page").asInt()).toList())
                .isSorted()
                .endsWith(50);
        for (JsonNode book : books) {
            JsonNode right = expected.get(text(book, "url"));
            assertThat(List.of(
                            text(book, "title"),
                            text(book, "upc"),
                            text(book, "rating"),
                            text(book, "category").toLowerCase(Locale.ROOT)))
                    .containsExactly(
                            text(right, "title"), text(right, "upc"), text(right, "stars"), text(right, "category"));
            assertThat(book.get("price").asDouble())
                    .isEqualTo(right.get("price").asDouble());
            assertThat(book.get("in_stock").asBoolean())
                    .isEqualTo(right.get("availability").asInt() > 0);
        }
    }

    @Test
    void givesAllTheQuotes() throws IOException {
        List<JsonNode> quotes = crawl("quotes", "", 10);

        assertThat(quotes)
                .extracting(quote -> List.of(
                        text(quote, "text"),
                        text(quote, "author"),
                        quote.get("tags").toString()))
                .containsExactlyInAnyOrderElementsOf(
                        lines(Files.readString(DATA.resolve("quotes/expected.jsonl"))).stream()
                                .map(quote -> List.of(
                                        text(quote, "text"),
                                        text(quote.get("author"), "name"),
                                        quote.get("tags").toString()))
                                .toList());
    }

    @Test
    void givesAllTheSetsOfAYearInOrder() throws IOException {
        List<JsonNode> sets = crawl("brickset", "--year 2016", 33);
        List<JsonNode> expected = new ArrayList<>();
        for (int page = 1; page <= 33; page++) {
            Path folder = DATA.resolve("brickset/site/sets/year-2016" + (page == 1 ? "" : "/page-" + page));
            JSON.readTree(folder.resolve("index.expected.json").toFile())
                    .get("items")
                    .forEach(expected::add);
        }

        assertThat(sets).hasSize(825).hasSameSizeAs(expected);
        for (int i = 0; i < sets.size(); i++) {
            JsonNode set = sets.get(i);
            JsonNode right = expected.get(i);
            assertThat(Stream.of("id", "title", "pieces", "minifigs").map(field -> text(set, field)))
                    .containsExactlyElementsOf(Stream.of("number", "name", "pieces", "minifigs")
                            .map(field -> text(right, field))
                            .toList());
            assertThat(text(set, "image")).isEqualTo(text(right, "image").replaceFirst("^/", "https://brickset.com/"));
        }
    }
}
