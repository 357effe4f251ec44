package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Crawl.names;
import static dev.trawl.sites.internal.Crawl.page;
import static dev.trawl.sites.internal.Crawl.text;
import static dev.trawl.sites.internal.Crawl.urls;
import static dev.trawl.sites.internal.Pages.problem;
import static dev.trawl.sites.internal.Pages.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MovingTest {
    private static final String SHOP = "https://shop.example";
    private static final String ITEM = "<li><a href=/p/1>Tea</a></li>";

    /** A shop whose list has these further keys. */
    private static Site shop(String top, String list) {
        return Sites.parse(
                "name: shop\n" + top + "\npages:\n  list: {items: li, fields: {url: a, title: a}, " + list
                        + "}\n  product: {match: /p/, fields: {title: h1, sku: .sku}}",
                "shop.yaml");
    }

    @Test
    void fillsFiltersIntoEveryStartAndLeavesOutAnUnsetParameter() {
        Site site = shop(
                "start: ['" + SHOP + "/a?q={word}&in={town}', '" + SHOP + "/{word}']\nfilters: {word: {}, town: {}}",
                "");
        assertThat(site.preview(Map.of("word", "a&b/{town}"), List.of(), 1).urls())
                .containsExactly(SHOP + "/a?q=a%26b%2F%7Btown%7D", SHOP + "/a%26b%2F%7Btown%7D");
        assertThat(site.preview(Map.of("town", "Ely"), List.of(SHOP + "/a?q=x"), 1)
                        .urls())
                .containsExactly(SHOP + "/a?q=x&in=Ely");
        assertThatThrownBy(() -> shop("", "").plan(Map.of(), List.of(), false)).hasMessageContaining("--url");
    }

    @Test
    void readsHostsLimitsHeadersAndCookies() {
        Site site = shop("""
                start: https://shop.example/
                hosts: ["*.cdn.example", Other.example:8080]
                headers: {X-Key: "${secret:KEY}"}
                cookies: {a: 1, b: two}
                proxy: http://proxy.example:3128
                defaults: {max_listings: 5, max_pages: 6, max_depth: 0, timeout: 2m}""", "");
        assertThat(site.hosts()).containsExactly("shop.example", "other.example:8080");
        assertThat(List.of("cdn.example", "a.b.cdn.example")).allMatch(site::allowsHost);
        assertThat(List.of("xcdn.example", "a.cdn.example:81", "www.shop.example"))
                .noneMatch(site::allowsHost);
        assertThat(site.defaults())
                .isEqualTo(new Defaults(
                        null,
                        5L,
                        6L,
                        0,
                        Duration.ofMinutes(2),
                        null,
                        null,
                        Map.of("X-Key", "${secret:KEY}", "Cookie", "a=1; b=two"),
                        "http://proxy.example:3128"));
    }

    @Test
    void resolvesTheNextLinkAgainstTheBaseAndSkipsADisabledOne() {
        Site site = shop("", "next: a.next");
        String body = "<base href=/x/>" + ITEM + "<a class=next href=#>-</a>";
        assertThat(read(page(site, SHOP + "/a/b.html", "list", 4, body + "<a class=next href=p>+</a>"))
                        .links())
                .containsExactly(new Link(SHOP + "/x/p", "list", LinkRole.NEXT, 5, true, null));
        assertThat(urls(page(site, SHOP + "/a/b.html", "list", 4, body))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            param: p                          | /tea?a=1           | /tea?a=1&p=2
            param: from, first: 0, step: 20   | /tea?from=40       | /tea?from=60
            path: '/page/{page}/'             | /tea/?a=1          | /tea/page/2/?a=1
            path: '/page/{page}/'             | /tea/page/9        | /tea/page/10
            path: '/page/{page}'              | /page/3/tea        | /page/4/tea
            path: 'page-{page}.html'          | /tea/index.html    | /tea/page-2.html
            path: 'page-{page}.html'          | /2020/page-7.html  | /2020/page-8.html
            """)
    void numbersThePageAfter(String paging, String from, String to) {
        assertThat(urls(page(shop("", "paging: {" + paging + "}"), SHOP + from, "list", 1, ITEM)))
                .containsExactly(SHOP + to);
    }

    @Property(tries = 30)
    void readsEveryNumberedPageWithOrWithoutACount(
            @ForAll @IntRange(min = 1, max = 20) int pages, @ForAll boolean counted) {
        Site site = shop("start: " + SHOP + "/", "paging: {param: p" + (counted ? ", count: b}" : "}"));
        List<Integer> asked = new ArrayList<>();
        List<Listing> listings = Crawl.of(site, Map.of(), false, url -> {
            int number = Integer.parseInt(url.substring(url.indexOf('=') + 1));
            asked.add(number);
            return ("<b>" + pages + "</b>" + (number > pages ? "" : ITEM.replace("1", "" + number))).getBytes(UTF_8);
        });
        assertThat(listings).hasSize(pages);
        assertThat(asked).hasSize(counted ? pages : pages + 1);
        assertThat(site.mayBePastTheEnd("list", 2)).isEqualTo(!counted);
        assertThat(site.mayBePastTheEnd("list", 1)).isFalse();
    }

    @Test
    void endsWhereTheSiteRedirectsBackToAnEarlierPage() {
        Page page = Pages.page(SHOP + "/?p=8", SHOP + "/", 8, ITEM.getBytes(UTF_8));
        Extraction.Read read = read(shop("", "paging: {param: p}").extract(page));
        assertThat(read.listings()).isEmpty();
        assertThat(read.links()).isEmpty();
    }

    @Test
    void followsWhatARuleAllowsOnceAndStripped() {
        Site site = shop("", "follow: {allow: [/p/, /c/], deny: secret, strip: [ref, utm_*]}");
        String links = "<a href='/p/1?utm_a=1&size=2'>a</a><a href='/p/1?size=2&ref=x#top'>b</a><a href=/c/2></a>"
                + "<a href=/p/secret>c</a><a href=/about>d</a><a href=mailto:a/p/>e</a><a href='javascript:/p/'>f</a>";
        assertThat(read(page(site, SHOP + "/", "list", 1, "<li><a href=/x>x</a></li>" + links))
                        .links())
                .containsExactly(
                        new Link(SHOP + "/p/1?size=2", "product", LinkRole.FOLLOW, 1, false, null),
                        new Link(SHOP + "/c/2", "list", LinkRole.FOLLOW, 2, true, null));
        assertThat(names(site.columns("list", false))).isEqualTo("url title sku fetched_at");
    }

    @Test
    void failsAPageWithNothingOnItUnlessThatIsDescribed() {
        assertThat(problem(page(shop("", "paging: {param: p}"), SHOP, "list", 1, "<p>Hello"))
                        .getMessage())
                .contains("\"li\"");
        Site described = shop("", "empty: .none, paging: {param: p}");
        assertThat(read(page(described, SHOP, "list", 1, "<p class=none></p>")).listings())
                .isEmpty();
        assertThat(problem(page(described, SHOP + "?p=2", "list", 2, "<p>Hello"))
                        .getMessage())
                .contains("\"li\"");
        assertThat(problem(page(described, SHOP + "/p/1", null, 1, ITEM)).getCause())
                .isEqualTo(Cause.UNREADABLE);
        assertThat(problem(page(described, SHOP + "/p/1", null, 1, "<h1>Just a moment...</h1>"))
                        .getCause())
                .isEqualTo(Cause.BLOCKED);
    }

    @Test
    void tellsAKindByUrlThenByOwnAddressThenByContent() {
        Site site = shop("", "");
        String both = "<h1>Tea</h1>" + ITEM;
        assertThat(read(page(site, SHOP + "/p/1", null, 1, both)).kind()).isEqualTo("product");
        assertThat(read(page(site, null, null, 1, "<link href='" + SHOP + "/p/1' rel=canonical>" + both))
                        .kind())
                .isEqualTo("product");
        assertThat(read(page(site, null, null, 1, "<h1>Tea</h1>")).kind()).isEqualTo("product");
        assertThat(problem(page(site, null, null, 1, "<h1>Teas</h1><li>Tea</li>"))
                        .getMessage())
                .contains("items lack");
        assertThat(problem(page(site, SHOP + "/all", null, 1, "<h1>Tea</h1>")).getMessage())
                .contains("\"li\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            details: prodct                | Did you mean "product"?
            details: list                  | needs "fields" and no "items"
            follow: {kind: lst}            | Did you mean "list"?
            next: a, paging: {param: p}    | one of "next" and "paging"
            paging: {path: /page/}         | holds {page}
            paging: {size: 2}              | one of "param" and "path"
            keep: [titel]                  | Did you mean "title"?
            """)
    void refusesAKindThatCannotWork(String keys, String message) {
        assertThatThrownBy(() -> shop("", keys))
                .hasMessageStartingWith("shop.yaml:4")
                .hasMessageContaining(message);
    }

    @Test
    void crawlsTheThreeLevelExample() {
        Site site = Sites.load(Crawl.ROOT.resolve("docs/examples/speeches.yaml").toString());
        Map<String, String> pages = Map.of(
                "/topics/",
                "<ul class=topics><li><a href=tea>Tea</a><li><a href=jam>Jam</a></ul>",
                "/topics/tea",
                "<ol class=speeches><li><a href='/speeches/1?from=tea'>1</a> <a href=/1.pdf>PDF</a></ol>"
                        + "<a rel=next href=?page=2>More</a>",
                "/topics/tea?page=2",
                "<ol class=speeches><li><a href=/speeches/2>2</a><li><a href=/speeches/1>1</a></ol>",
                "/topics/jam",
                "<p class=nothing-filed>Nothing yet</p>",
                "/speeches/1",
                speech("3 March 2021"),
                "/speeches/2",
                speech("14 July 1999"));
        List<Listing> speeches = Crawl.of(
                site,
                Map.of(),
                false,
                url -> pages.get(url.replace("https://archive.example", "")).getBytes(UTF_8));
        assertThat(speeches).map(speech -> text(speech, "date")).containsExactly("2021-03-03", "1999-07-14");
        assertThat(text(speeches.get(0), "text")).isEqualTo("Tea is good.\n\nThank you.");
        assertThat(text(speeches.get(0), "speaker")).isEqualTo("the Chair");
        assertThat(problem(page(site, "https://archive.example/topics/", "topics", 1, "<p>New look"))
                        .getMessage())
                .contains("ul.topics a");
    }

    private static String speech(String date) {
        return "<article><h1>On tea</h1><p class=byline>Given by the Chair on " + date
                + ", in Leeds</p><div class=body><p>Tea\n is <b>good</b>.<p>Thank you.</div></article>";
    }

    @Test
    void hasAManualWhoseExamplesCompileAndThatNamesEverySite() throws IOException {
        String manual = Files.readString(Crawl.ROOT.resolve("docs/definitions.md"));
        List<Site> examples = Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(manual)
                .results()
                .map(example -> Sites.parse(example.group(1), "definitions.md"))
                .toList();
        assertThat(examples).hasSizeGreaterThan(3);
        Sites.names()
                .forEach(name ->
                        assertThat(manual).contains("| `" + Sites.builtIn(name).name() + "` |"));
    }
}
