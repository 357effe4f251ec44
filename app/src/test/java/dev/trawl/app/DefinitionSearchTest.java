package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.app.demo.DemoPortal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches of a user's own definition, which reaches the running workers with the request. */
class DefinitionSearchTest {
    private static final String SHOP = """
            name: shop
            start: https://shop.example/
            pages:
              list:
                next: a.next
                items: li
                fields:
                  url: {css: a, attr: href, type: url}
                  title: {css: a, required: true}
                  price: {css: b, type: money}
                details: item
              item:
                fields:
                  description: {css: p, required: true}
            """;
    private static final String CRAWL = """
            name: crawl
            start: https://shop.example/a/b.html
            pages:
              any:
                follow: [{links: a, kind: any}]
                fields: {url: {page: url}, title: h1}
            """;

    @TempDir
    Path folder;

    private Path definition(String text) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), text);
    }

    private static String links(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "<a href=/p" + i + ">more</a>")
                .collect(Collectors.joining("", "<h1>Start</h1>", ""));
    }

    @Test
    void writesAListingWhoseOwnPageFailsAndIsPartial() throws IOException {
        try (TestSite site = new TestSite(request -> {
            switch (request.path()) {
                case "/" ->
                    request.send(
                            200,
                            "<li><a href=1>Kettle</a></li><li><a href=2>Pan</a><b>£5</b></li><a class=next href=more></a>");
                case "/more" -> request.send(200, "<li><a href=3>Jug</a><b>990.000 €</b></li>");
                case "/2" -> request.send(404, "");
                default -> request.send(200, "<p>About " + request.path());
            }
        })) {
            Command.Result result = Command.search(
                    site, "--details --fields title,price,currency,description --site", definition(SHOP));

            assertThat(result.out().lines())
                    .containsExactly(
                            "title,price,currency,description",
                            "Kettle,,,About /1",
                            "Pan,5,GBP,",
                            "Jug,990000,EUR,About /3");
            assertThat(result.code()).isEqualTo(3);
            assertThat(result.err()).contains("https://shop.example/2 failed", "Filled    title 100%, price 66%");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"<div><a href=1>Kettle</a></div> | \"li\"", "<li><span>Kettle</span></li> | title"})
    void namesWhatStoppedMatchingWhenTheMarkupChanges(String page, String named) throws IOException {
        try (TestSite site = new TestSite(request -> request.send(200, page))) {
            Command.Result result = Command.search(site, "--site", definition(SHOP));

            assertThat(result.code()).isEqualTo(1);
            assertThat(result.out()).isEmpty();
            assertThat(result.err()).contains(named);
        }
    }

    @Test
    void takesAMissingPageAsTheEndOfNumberedPagesWithNoCount() throws IOException {
        String numbered = SHOP.replace("next: a.next", "paging: {param: p}");
        try (TestSite site = new TestSite(request -> {
            String query = String.valueOf(request.exchange().getRequestURI().getQuery());
            request.send(query.equals("p=3") ? 404 : 200, "<li><a href='" + query + "'>Kettle</a></li>");
        })) {
            Command.Result result = Command.search(site, "--site", definition(numbered));

            assertThat(result.code()).as(result.err()).isZero();
            assertThat(result.rows()).hasSize(2);
        }
    }

    @Test
    void readsASitemapsProductsWithNoDefinition() {
        try (TestSite site = new TestSite(request -> request.send(
                200,
                request.path().equals("/sitemap.xml")
                        ? "<urlset><url><loc>https://shop.example/jug</loc></url><url><loc>https://other.example/pan</loc></url></urlset>"
                        : """
                  <script type="application/ld+json">
                  {"@type": "Product", "name": "Jug", "offers": {"price": "4.50", "priceCurrency": "GBP"}}
                  </script>"""))) {
            Command.Result result = Command.search(
                    site, "--site schema-org --fields title,price,url --url https://shop.example/sitemap.xml");

            assertThat(result.out().lines()).containsExactly("title,price,url", "Jug,4.50,https://shop.example/jug");
            assertThat(result.err()).contains("links to other sites: 1");
        }
    }

    @Test
    void resolvesLinksAgainstThePagesBase() throws IOException {
        try (TestSite site = new TestSite(
                request -> request.send(200, "<base href=/x/><h1>Page</h1><a href=p>p</a><a href='p#top'>again</a>"))) {
            Command.search(site, "--site", definition(CRAWL));

            assertThat(site.requests).extracting(TestSite.Request::path).containsExactly("/a/b.html", "/x/p");
        }
    }

    @Test
    void fetchesExactlyTenOfTwoHundredLinks() throws IOException {
        try (TestSite site = new TestSite(request -> request.send(200, links(200)))) {
            Command.Result result = Command.search(site, "--pages 10 --concurrency 3 --site", definition(CRAWL));

            assertThat(site.requests).hasSize(10);
            assertThat(result.rows()).hasSize(10);
        }
    }

    @Test
    void readsAPageInTheCharsetThatTheDefinitionGives() throws IOException {
        byte[] page = "<h1>£5 café</h1>".getBytes(java.nio.charset.Charset.forName("windows-1252"));
        try (TestSite site =
                new TestSite(request -> request.send(200, page, "Content-Type", "text/html; charset=utf-8"))) {
            Command.Result result = Command.search(site, "--site", definition(CRAWL + "charset: windows-1252\n"));

            assertThat(Csv.column(result.out(), "title")).containsExactly("£5 café");
        }
    }

    @Test
    void sendsASecretToTheSiteAndToNoTopicOrLog() throws IOException {
        String secret = "open-sesame-4711";
        definition(CRAWL + "headers: {X-Key: '${secret:SHOP}'}\ncookies: {session: '${secret:SHOP}'}\n");
        try (TestSite site = new TestSite(request -> request.send(200, links(1), "Set-Cookie", "echo=" + secret));
                TrawlProcess trawl = new TrawlProcess(
                        folder,
                        Map.of("TRAWL_SECRET_SHOP", secret),
                        "search --site site.yaml --rate 0 --data-dir data -vv --log log.txt -o out.csv --base-url",
                        site)) {
            assertThat(trawl.exitCode()).isZero();
            assertThat(site.requests).hasSize(2).allSatisfy(request -> {
                assertThat(request.headers().getFirst("X-Key")).isEqualTo(secret);
                assertThat(request.headers().getFirst("Cookie")).contains("session=" + secret);
            });
        }
        assertThat(filesHolding("${secret:SHOP}"))
                .anyMatch(file -> file.toString().contains("raw-pages"));
        assertThat(filesHolding(secret)).isEmpty();
    }

    private List<Path> filesHolding(String text) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (Files.readString(file, java.nio.charset.StandardCharsets.ISO_8859_1)
                        .contains(text)) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    @Test
    void mergesTheDemoPortalsPropertyPages() {
        try (DemoPortal portal = DemoPortal.start()) {
            Command.Result plain = Command.search(portal.baseUrl(), "--region devon --min-beds 6 --pages 2");
            Command.Result detailed =
                    Command.search(portal.baseUrl(), "--region devon --min-beds 6 --pages 2 --details");

            assertThat(detailed.code()).as(detailed.err()).isZero();
            assertThat(detailed.ids()).containsExactlyInAnyOrderElementsOf(plain.ids());
            assertThat(detailed.rows())
                    .allSatisfy(row -> assertThat(row.get("postcode")).isNotEmpty());
            assertThat(portal.requests())
                    .filteredOn(path -> path.startsWith("/properties/"))
                    .hasSameSizeAs(plain.ids());
        }
    }
}
