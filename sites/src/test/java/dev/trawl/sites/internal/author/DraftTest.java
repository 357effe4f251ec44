package dev.trawl.sites.internal.author;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.yaml.YamlReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftTest {
    private static final String MENU =
            "<nav><ul>" + times(30, "<li><a href=/c#>Category number #</a></li>") + "</ul></nav>";

    static Page page(String html) {
        String url = "https://shop.example/all/";
        return new Page(url, url, null, 1, null, ByteBuffer.wrap(html.getBytes(UTF_8)), Instant.EPOCH, false, null);
    }

    private static String times(int count, String html) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> html.replace("#", "" + i))
                .collect(Collectors.joining());
    }

    private static List<String> column(Draft draft, String name) {
        return draft.extraction().listings().stream()
                .map(listing -> String.valueOf(Listings.get(listing, name)))
                .toList();
    }

    @Test
    void namesATablesFieldsByItsHeadings() throws Exception {
        Draft draft = Draft.of(
                "t",
                page(MENU + "<table><tr><th>Boat<th>Home port<th>Crew<th>Cost"
                        + times(3, "<tr><td><a href=b#>Gull #</a><td>Port #<td>#<td>£#,500")
                        + "</table><a href=?p=2>Next »</a>"));
        assertThat(column(draft, "title")).containsExactly("Gull 1", "Gull 2", "Gull 3");
        assertThat(column(draft, "home_port")).startsWith("Port 1");
        assertThat(column(draft, "crew")).startsWith("1");
        assertThat(column(draft, "price").get(0)).startsWith("1500");
        assertThat(draft.extraction().links())
                .extracting(Link::getUrl)
                .containsExactly("https://shop.example/all/?p=2");
    }

    @Test
    void findsAPlainListAndItsNumberedPages() throws Exception {
        Draft draft = Draft.of(
                "t",
                page(MENU + "<ol>" + times(4, "<li><a href=/n#>Notice #</a> <b>Ward:</b> East #</li>")
                        + "</ol><div class=pager><span class=current>1</span><a href=2>2</a><a href=3>3</a></div>"));
        assertThat(column(draft, "url")).hasSize(4).startsWith("https://shop.example/n1");
        assertThat(column(draft, "ward")).startsWith("East 1");
        assertThat(draft.extraction().links()).extracting(Link::getUrl).containsExactly("https://shop.example/all/2");
    }

    @Test
    void takesTheCardsOfAGridWithTheirWholeTitlesAndPresentPrices() throws Exception {
        String card = "<a class=tile href=/@#><img src=dot.gif data-src=@#.jpg alt='Lamp @# in brass'><h2>Lamp @#…</h2>"
                + "<del>$99</del><span>$#</span></a>";
        Draft draft = Draft.of(
                "t",
                page("<div class=row>" + times(3, card.replace("@", "a")) + "</div><div class=row>"
                        + times(3, card.replace("@", "b")) + "</div>"));
        assertThat(column(draft, "title")).hasSize(6).startsWith("Lamp a1 in brass");
        assertThat(column(draft, "image")).startsWith("https://shop.example/all/a1.jpg");
        assertThat(column(draft, "url")).startsWith("https://shop.example/a1");
        assertThat(column(draft, "price").get(0)).matches("1(\\.0+)?");
    }

    @Test
    void prefersJsonLdOnAPageAboutOneThing() throws Exception {
        Draft draft = Draft.of("t", page("""
                <script type="application/ld+json">{"@type": "Product", "name": "Kettle", "sku": "K1"}</script><h1>Kettle</h1>
                """ + times(3, "<div class=related><h3><a href=/r#>Pot #</a></h3></div>")));
        assertThat(column(draft, "sku")).containsExactly("K1");
        assertThat(draft.site().text()).doesNotContain("price");
    }

    @Test
    void saysSoWhenThereIsNothingToExtract() {
        assertThatThrownBy(() -> Draft.of("t", page(MENU + "<p>Closed today.")))
                .hasMessageContaining("no repeated card");
    }

    @Property(tries = 300, seed = "3")
    void anyTextStaysTextInYaml(@ForAll String text) {
        String value = "x" + text + "\": #\n";
        assertThat(YamlReader.read("a: " + Guess.scalar(value), "t").get("a").text())
                .isEqualTo(value);
    }

    @Tag("real-pages")
    @ParameterizedTest
    @CsvSource({
        "books/site/catalogue/page-1.html, 20, title, A Light in the Attic, price image url, page-2.html",
        "quotes/site/page/1/index.html, 10, author, Albert Einstein, text tags, /page/2/",
        "brickset/site/sets/year-2016/index.html, 25, title, Brick Bank, pieces minifigs image url, /page-2"
    })
    void readsASavedPageUnedited(String file, int count, String name, String first, String others, String next)
            throws Exception {
        Path saved = Path.of(System.getProperty("trawl.root"), "../shared/data", file);
        assumeTrue(Files.exists(saved), "The saved pages are not at ../shared/data");
        Draft draft = Draft.of("t", page(Files.readString(saved)));
        assertThat(column(draft, name)).as(draft.site().text()).hasSize(count).startsWith(first);
        assertThat(column(draft, "id")).doesNotHaveDuplicates();
        assertThat(List.of(others.split(" ")))
                .noneMatch(other -> column(draft, other).get(0).equals("null"));
        assertThat(draft.extraction().links())
                .singleElement()
                .matches(link -> link.getUrl().endsWith(next));
    }
}
