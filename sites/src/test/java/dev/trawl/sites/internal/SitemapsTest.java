package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Crawl.bytes;
import static dev.trawl.sites.internal.Crawl.file;
import static dev.trawl.sites.internal.Crawl.json;
import static dev.trawl.sites.internal.Crawl.names;
import static dev.trawl.sites.internal.Crawl.page;
import static dev.trawl.sites.internal.Crawl.saved;
import static dev.trawl.sites.internal.Crawl.texts;
import static dev.trawl.sites.internal.Crawl.urls;
import static dev.trawl.sites.internal.Pages.problem;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Listing;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SitemapsTest {
    private static final String URL = "https://shop.example/sitemap.xml.gz";
    private static final Site ANY = Sites.parse("name: any\npages: {page: {fields: {title: h1}}}", "any.yaml");
    private static final Site LINKS =
            Sites.parse("name: links\npages: {page: {follow: {}}, other: {fields: {title: h1}}}", "links.yaml");

    private static String urlset(int count) {
        StringBuilder xml = new StringBuilder("\n<?xml version='1.0'?><!-- made today --><urlset>");
        for (int i = 0; i < count; i++) {
            xml.append("<url><loc>https://shop.example/p/").append(i).append("</loc></url>");
        }
        return xml.append("</urlset>").toString();
    }

    private static byte[] gzip(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    @Test
    void givesTheSameUrlsHoweverItIsSaved() throws IOException {
        String lines = "\uFEFF# pages\r\nhttps://shop.example/p/0\r\n\r\n https://shop.example/p/1\r\n";
        for (byte[] body : List.of(
                urlset(2).getBytes(UTF_8),
                urlset(2).getBytes(UTF_16),
                gzip(urlset(2).getBytes(UTF_8)),
                lines.getBytes(UTF_8))) {
            assertThat(urls(file(ANY, URL, body)))
                    .containsExactly("https://shop.example/p/0", "https://shop.example/p/1");
        }
    }

    @Test
    void admitsAFullSitemapAndRefusesWhatIsPastALimitOrCutShort() throws IOException {
        assertThat(urls(page(ANY, URL, "page", 1, urlset(50_000)))).hasSize(50_000);
        assertThat(problem(page(ANY, URL, "page", 1, urlset(100_001))).getMessage())
                .contains("100000 links");
        assertThat(problem(page(ANY, URL, "page", 1, urlset(9).substring(0, 200)))
                        .getMessage())
                .contains("cut short");
        assertThat(problem(file(ANY, URL, gzip(new byte[51 << 20]))).getCause()).isEqualTo(Cause.TOO_LARGE);
    }

    @Test
    void sendsALinksQueryInItsPagesCharset() {
        byte[] body = "<meta charset=latin1><a href='/ö?£=&#1103;'>x</a>".getBytes(ISO_8859_1);
        assertThat(urls(file(LINKS, URL, body))).containsExactly("https://shop.example/%C3%B6?%A3=%26%231103%3B");
    }

    @Test
    void expandsNoEntity() {
        String xml = "<!DOCTYPE urlset [<!ENTITY e 'expanded'>]><urlset><url><loc>/&e;</loc></url></urlset>";
        assertThat(urls(page(ANY, URL, "page", 1, xml))).containsExactly("https://shop.example/&e;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "map: {format: sitemap, follow: {deny: old}},"})
    void goesThroughAnIndexToThePagesThatMatch(String map) {
        Site site = Sites.parse(
                "name: shop\nstart: " + URL + "\npages: {" + map + " product: {match: '/p/\\d', fields: {title: h1}}}",
                "shop.yaml");
        Map<String, String> pages = Map.of(
                URL,
                "<sitemapindex><sitemap><loc>https://shop.example/a</loc></sitemap></sitemapindex>",
                "https://shop.example/a",
                "<urlset><url><loc>/about</loc></url><url><loc>/p/1</loc></url><url><loc>/p/2-old</loc></url></urlset>",
                "https://shop.example/p/1",
                "<h1>Tea</h1>",
                "https://shop.example/p/2-old",
                "<h1>Jam</h1>");
        assertThat(Crawl.of(site, Map.of(), false, url -> pages.get(url).getBytes(UTF_8)))
                .extracting(Listing::getTitle)
                .isEqualTo(map.isEmpty() ? List.of("Tea", "Jam") : List.of("Tea"));
        assertThat(names(site.plan(Map.of(), List.of(), false).columns())).isEqualTo("title fetched_at");
    }

    @Test
    @Tag("real-pages")
    void readsEverySavedSitemap() throws IOException {
        JsonNode all = json(saved("formats/sitemaps/expected.json")).get(0);
        assertThat(all).isNotEmpty();
        for (Map.Entry<String, JsonNode> sitemap : all.properties()) {
            assertThat(urls(file(ANY, URL, bytes(saved("formats/sitemaps/" + sitemap.getKey())))))
                    .as(sitemap.getKey())
                    .isEqualTo(texts(sitemap.getValue().get("urls")).stream()
                            .flatMap(url -> Urls.resolve(URL, url).stream())
                            .distinct()
                            .toList());
        }
    }

    @ParameterizedTest
    @Tag("real-pages")
    @CsvSource(delimiter = '|', textBlock = """
            linkextractor         | sample1.html sample2.html sample3.html http://www.google.com/something innertag.html page%204.html
            linkextractor_latin1  | sample_%C3%B1.html sample_%C3%A1.html sample_%C3%B6.html?price=%C2%A332&%C2%B5=unit
            linkextractor_no_href | author/Albert-Einstein page/1/ page/3/ page/4/
            linkextractor_noenc   | sample_%C3%B1.html sample_%E2%82%AC.html
            """)
    void resolvesSavedLinksAsABrowserDoes(String name, String expected) {
        List<String> found =
                urls(file(LINKS, "https://shop.example/a/b", bytes(saved("formats/links/" + name + ".html"))));
        assertThat(String.join(" ", found).replace("http://example.com/", "")).isEqualTo(expected);
    }
}
