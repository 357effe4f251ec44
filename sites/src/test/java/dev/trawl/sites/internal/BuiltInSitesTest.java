package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Crawl.bytes;
import static dev.trawl.sites.internal.Crawl.file;
import static dev.trawl.sites.internal.Crawl.folder;
import static dev.trawl.sites.internal.Crawl.json;
import static dev.trawl.sites.internal.Crawl.page;
import static dev.trawl.sites.internal.Crawl.saved;
import static dev.trawl.sites.internal.Crawl.text;
import static dev.trawl.sites.internal.Crawl.texts;
import static dev.trawl.sites.internal.Crawl.tidy;
import static dev.trawl.sites.internal.Crawl.urls;
import static dev.trawl.sites.internal.Pages.RIGHTMOVE;
import static dev.trawl.sites.internal.Pages.problem;
import static dev.trawl.sites.internal.Pages.read;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("real-pages")
class BuiltInSitesTest {
    @Test
    void readsEveryBookWithItsDetails() throws IOException {
        Site site = Sites.builtIn("books");
        List<Listing> books = Crawl.of(site, Map.of(), true, folder(saved("books/site")));
        Map<String, JsonNode> expected = new HashMap<>();
        json(saved("books/expected.jsonl"))
                .forEach(book -> expected.put(book.get("url").asText(), book));
        assertThat(books).extracting(Listing::getId).containsExactlyInAnyOrderElementsOf(expected.keySet());
        for (int i = 0; i < books.size(); i++) {
            Listing book = books.get(i);
            JsonNode right = expected.get(book.getUrl());
            assertThat(book.getTitle()).isEqualTo(tidy(right.get("title")));
            assertThat(book.getPrice()).isEqualByComparingTo(right.get("price").asText());
            assertThat(book.getCurrency()).isEqualTo("GBP");
            assertThat(text(book, "upc")).isEqualTo(right.get("upc").asText());
            assertThat(text(book, "rating")).isEqualTo(right.get("stars").asText());
            assertThat(text(book, "category"))
                    .isEqualToIgnoringCase(right.get("category").asText());
            assertThat(Listings.get(book, "in_stock")).isEqualTo(true);
            assertThat(Listings.get(book, "page")).isEqualTo(i / 20 + 1L);
        }
        assertThat(books).filteredOn(book -> book.getDescription() == null).hasSize(2);
        Listing card = read(file(site, null, bytes(saved("books/site/catalogue/page-1.html"))))
                .listings()
                .get(0);
        assertThat(card.getId()).isEqualTo(books.get(0).getId());
        assertThat(card.getImage())
                .startsWith("https://books.toscrape.com/media/")
                .isNotEqualTo(books.get(0).getImage());
    }

    @Test
    void doesNotTakeTheOtherBooksOnABooksPageForACatalogue() {
        byte[] body = bytes(saved("books/site/catalogue/set-me-free_988/index.html"));
        List<Listing> books = read(file(Sites.builtIn("books"), null, body)).listings();
        assertThat(books).extracting(Listing::getTitle).containsExactly("Set Me Free");
        assertThat(books.get(0).getUrl()).isNull();
    }

    @Test
    void readsEveryQuote() throws IOException {
        List<Listing> quotes = Crawl.of(Sites.builtIn("quotes"), Map.of(), false, folder(saved("quotes/site")));
        assertThat(quotes).extracting(Listing::getId).doesNotHaveDuplicates();
        assertThat(quotes)
                .map(quote -> List.of(
                        text(quote, "text"),
                        text(quote, "author"),
                        text(quote, "tags").replace("[]", "")))
                .containsExactlyInAnyOrderElementsOf(json(saved("quotes/expected.jsonl")).stream()
                        .map(quote -> List.of(
                                tidy(quote.get("text")),
                                tidy(quote.at("/author/name")),
                                texts(quote.get("tags")).toString().replace("[]", "")))
                        .toList());
    }

    @Test
    void readsEverySetOfAYearAndThePagePastTheEnd() throws IOException {
        Site site = Sites.builtIn("brickset");
        List<Listing> sets = Crawl.of(site, Map.of("year", "2016"), false, folder(saved("brickset/site")));
        Path year = saved("brickset/site/sets/year-2016");
        List<JsonNode> expected = new ArrayList<>();
        for (int page = 1; page <= 33; page++) {
            json(year.resolve((page == 1 ? "" : "page-" + page + "/") + "index.expected.json"))
                    .get(0)
                    .get("items")
                    .forEach(expected::add);
        }
        assertThat(sets).hasSize(825);
        for (int i = 0; i < sets.size(); i++) {
            Listing set = sets.get(i);
            JsonNode right = expected.get(i);
            Map.of("id", "number", "title", "name", "pieces", "pieces", "minifigs", "minifigs", "image", "image")
                    .forEach((column, key) -> assertThat(text(set, column))
                            .as("%s of %s", column, set.getId())
                            .isEqualTo(tidy(right.get(key)).replaceFirst("^/", "https://brickset.com/")));
        }
        assertThat(read(file(site, null, bytes(year.resolve("page-34/index.html"))))
                        .listings())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"ro-2022-list-old, EUR, 1", "uz-2026-list, UZS, 1", "br-2026-detail, BRL, 0"})
    void readsOlxWithNoUrlOrKindGiven(String name, String currency, int nextPages) throws IOException {
        Site site = Sites.builtIn("olx");
        Extraction.Read read = read(file(site, null, bytes(saved("olx/" + name + ".html"))));
        JsonNode expected = json(saved("olx/" + name + ".expected.json")).get(0).get("items");
        assertThat(read.listings()).hasSize(expected.size());
        for (int i = 0; i < expected.size(); i++) {
            Listing advert = read.listings().get(i);
            JsonNode right = expected.get(i);
            assertThat(advert.getId()).isEqualTo(right.get("id").asText());
            assertThat(advert.getTitle()).isEqualTo(tidy(right.get("title")));
            assertThat(advert.getPrice())
                    .isEqualByComparingTo(right.get("price").asText().replaceAll("\\D", ""));
            assertThat(advert.getCurrency()).isEqualTo(currency);
            assertThat(advert.getUrl()).isEqualTo(right.get("url").asText().replaceAll("[?#].*", ""));
            assertThat(site.allowsHost(Urls.host(advert.getUrl())))
                    .isEqualTo(!advert.getUrl().contains("storia.ro"));
        }
        assertThat(read.links())
                .hasSize(nextPages)
                .allMatch(link -> link.getUrl().contains("page=2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tt0111161-2019", "tt3268458-new"})
    void readsImdbAndFollowsOnlyTitles(String name) throws IOException {
        Extraction.Read read = read(file(Sites.builtIn("imdb"), null, bytes(saved("imdb/" + name + ".html"))));
        JsonNode right = json(saved("imdb/" + name + ".expected.json")).get(0).at("/items/0");
        assertThat(read.kind()).isEqualTo("title");
        assertThat(read.listings()).hasSize(1);
        Listing title = read.listings().get(0);
        assertThat(title.getId()).isEqualTo(name.substring(0, 9));
        assertThat(title.getTitle()).isEqualTo(right.get("name").asText().replace("&apos;", "'"));
        assertThat(new BigDecimal(text(title, "rating")))
                .isEqualByComparingTo(right.get("rating").asText());
        assertThat(Listings.get(title, "genres")).isEqualTo(texts(right.get("genre")));
        assertThat(text(title, "published"))
                .isEqualTo(right.get("datePublished").asText());
        assertThat(title.getImage()).isEqualTo(right.get("image").asText());
        assertThat(title.getDescription()).isEqualTo(tidy(right.get("description")));
        assertThat(urls(read))
                .hasSizeGreaterThan(5)
                .doesNotHaveDuplicates()
                .allMatch(url -> url.matches("https?://www\\.imdb\\.com/title/tt\\d+/"));
    }

    @Test
    void reportsAChallengeAsABlockOnEverySite() {
        byte[] body = bytes(saved("portals/bot-check.html"));
        for (String name : Sites.names()) {
            assertThat(problem(file(Sites.builtIn(name), null, body)).getCause())
                    .as(name)
                    .isEqualTo(Cause.BLOCKED);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2024-ec1y-rent", "2026-ashton-sale", "2026-cambridge-sale", "2026-piccadilly-sale"})
    void readsARightmoveProperty(String name) throws IOException {
        Listing home = read(file(RIGHTMOVE, null, bytes(saved("rightmove/detail-" + name + ".html"))))
                .listings()
                .get(0);
        JsonNode right =
                json(saved("rightmove/detail-" + name + ".expected.json")).get(0);
        Map.of(
                        "id",
                        "id",
                        "url",
                        "url",
                        "price_text",
                        "displayPrice",
                        "address",
                        "displayAddress",
                        "bedrooms",
                        "bedrooms",
                        "council_tax_band",
                        "councilTaxBand",
                        "tenure",
                        "tenure",
                        "agent",
                        "agentBranchName")
                .forEach((column, key) ->
                        assertThat(text(home, column)).as(column).isEqualTo(tidy(right.get(key))));
        assertThat(home.getPrice()).isEqualByComparingTo(right.get("price").asText());
        assertThat(text(home, "lease_years"))
                .isEqualTo(tidy(right.get("yearsRemainingOnLease")).replaceAll("^0$", ""));
        assertThat(text(home, "postcode")).isEqualTo(tidy(right.get("outcode")) + " " + tidy(right.get("incode")));
        assertThat(list(home, "key_features")).isEqualTo(texts(right.get("keyFeatures")));
        assertThat(list(home, "floorplans")).isEqualTo(texts(right.get("floorplanUrls")));
        assertThat(list(home, "images")).hasSize(right.get("imageCount").asInt());
        assertThat(list(home, "stations"))
                .isEqualTo(right.get("nearestStations").findValuesAsText("name"));
        String feet = "";
        for (JsonNode size : right.get("sizings")) {
            feet = size.get("unit").asText().equals("sqft")
                    ? size.get("minimumSize").asText()
                    : feet;
        }
        assertThat(text(home, "size_sqft")).isEqualTo(feet);
        assertThat(home.getDescription()).hasSizeGreaterThan(200).doesNotContain("<br", "<p>", "&nbsp;");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void readsEachSaleOfASoldPage(int number) throws IOException {
        String name = "rightmove/sold-2025-ha01aq-radius-p" + number;
        List<Listing> sales =
                read(file(RIGHTMOVE, null, bytes(saved(name + ".html")))).listings();
        DateTimeFormatter written = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
        List<List<String>> expected = new ArrayList<>();
        for (JsonNode home : json(saved(name + ".expected.json")).get(0).get("listings")) {
            for (JsonNode sale : home.get("transactions")) {
                expected.add(List.of(
                        tidy(home.get("url")),
                        tidy(home.get("address")),
                        tidy(home.get("bedrooms")),
                        tidy(sale.get("price")),
                        LocalDate.parse(tidy(sale.get("dateSold")), written).toString(),
                        tidy(sale.get("tenure")),
                        tidy(sale.get("newBuild"))));
            }
        }
        assertThat(sales)
                .map(sale -> List.of(
                        sale.getUrl(),
                        sale.getAddress(),
                        text(sale, "bedrooms"),
                        sale.getPrice().toBigIntegerExact().toString(),
                        text(sale, "date_sold"),
                        text(sale, "tenure"),
                        text(sale, "new_build")))
                .isEqualTo(expected);
        assertThat(sales).extracting(Listing::getId).doesNotHaveDuplicates();
    }

    private static List<?> list(Listing listing, String column) {
        return Listings.get(listing, column) instanceof List<?> list ? list : List.of();
    }
}
