package dev.trawl.sites.internal.field;

import static dev.trawl.sites.internal.field.Shop.listings;
import static dev.trawl.sites.internal.field.Shop.problem;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.Sites;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FieldsTest {
    @Test
    void runsTheReferencesExamples() throws IOException {
        String manual = Files.readString(Shop.ROOT.resolve("docs/fields.md"));
        List<String> blocks = Pattern.compile("(?s)```\\w+\n(.*?)```")
                .matcher(manual)
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).hasSize(18);
        ObjectMapper json = new ObjectMapper();
        for (int i = 0; i < blocks.size(); i += 3) {
            List<Listing> listings = listings(blocks.get(i + 1), blocks.get(i));
            JsonNode rows = json.readTree(blocks.get(i + 2));
            assertThat(listings).as(blocks.get(i + 1)).hasSize(rows.size());
            for (int row = 0; row < rows.size(); row++) {
                for (Map.Entry<String, JsonNode> cell : rows.get(row).properties()) {
                    assertThat(json.writeValueAsString(Listings.get(listings.get(row), cell.getKey())))
                            .as(cell.getKey())
                            .isEqualTo(cell.getValue().toString());
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', textBlock = """
            p::text ¦ <p><b>x</b> own</p> ¦ own
            a::attr(title) ¦ <a>x</a><a title=T>y</a> ¦ T
            {xpath: "//p/text()[2]"} ¦ <p>a<br>b</p> ¦ b
            {xpath: "count(//p)"} ¦ <p>a<p>b ¦ 2
            {xpath: "//b | //i", list: true} ¦ <i>1</i><b>2</b><i>3</i> ¦ [1, 2, 3]
            {xpath: /r/entry/link, type: url} ¦ <?xml version='1.0'?><r xmlns='urn:a'><entry><link href='/1'/></entry></r> ¦ https://shop.example/1
            {css: a, type: url} ¦ <base href=/x/><a href=p>p</a> ¦ https://shop.example/x/p
            {css: img, type: url} ¦ <img src=blank.gif data-src=real.jpg> ¦ https://shop.example/tea/real.jpg
            {css: .n, type: url, list: true} ¦ <a class=n href='javascript:go()'>a</a><i class=n>Next</i><b class=n><a href=/2>c</a></b> ¦ [https://shop.example/2]
            {css: p, html: true} ¦ <p>a &lt;b&gt; c</p> ¦ a <b> c
            {css: time, type: date} ¦ <time datetime=2020-02-03T10:00>Monday</time> ¦ 2020-02-03
            {css: p, date_format: MM/dd/yyyy} ¦ <p>01/02/2024 ¦ 2024-01-02
            {page: number, type: integer} ¦ <p> ¦ 1
            {json: a, html: true} ¦ {"a":"<p>x</p><p>y &amp; z<script>no</script>"} ¦ x y & z
            a[-1].b ¦ {"a":[{"b":1},{"b":2}]} ¦ 2
            {json: "*[?t=='E'].n", list: true} ¦ {"m":{"x":{"t":"E","n":1},"y":{"t":"F","n":2},"z":{"t":"E","n":3}}} ¦ [1, 3]
            {json: "**.n"} ¦ {"a":{"b":{"n":2}},"c":{"n":1}} ¦ 1
            {microdata: offers.price} ¦ <div itemscope itemtype=http://schema.org/Product><p itemprop=offers itemscope><b itemprop=price content=3.5>x</b></div> ¦ 3.5
            """)
    void finds(String field, String page, String value) {
        assertThat(Listings.get(listings("fields:\n  v: " + field, page).get(0), "v"))
                .hasToString(value);
    }

    @Test
    void keepsParagraphsAndBreaksWhenAskedForLines() {
        assertThat(listings(
                                "fields: {title: {css: div, lines: true}}",
                                "<div><p>a\n b<br>c</p><ul><li>d<li>e</ul></div>")
                        .get(0)
                        .getTitle())
                .isEqualTo("a b\nc\n\nd\ne");
    }

    @Test
    void anXPathInAnItemStaysInIt() {
        assertThat(listings("items: li\nfields: {title: {xpath: //b}}", "<b>0</b><li><b>1</b><li><b>2</b>"))
                .extracting(Listing::getTitle)
                .containsExactly("1", "2");
    }

    @Test
    void takesTheIdThenTheUrlThenADigest() {
        List<Listing> rows = listings(
                "items: li\nfields: {id: i, url: a, title: b}",
                "<li><i>7</i><a href=/a></a><li><a href=/a></a><li><b>x</b><li><b>x</b><li><b>y</b>");
        assertThat(rows.subList(0, 2)).extracting(Listing::getId).containsExactly("7", "https://shop.example/a");
        assertThat(rows.get(2).getId())
                .hasSize(24)
                .isEqualTo(rows.get(3).getId())
                .isNotEqualTo(rows.get(4).getId());
    }

    @Test
    void theLocaleDecidesForTextButNotForJsonNumbersOrDegrees() {
        String kind = "fields: {price: a, b: {json: b, type: decimal}, latitude: c, d: {json: d, type: date}}";
        byte[] page = "{\"a\":\"1.234\",\"b\":1.234,\"c\":\"52.520\",\"d\":\"01/02/2024\"}".getBytes(UTF_8);
        Listing row = listings(Shop.extract(Shop.site("locale: de-DE", kind), Shop.URL, null, page))
                .get(0);
        assertThat(Stream.of("price", "b", "latitude", "d").map(name -> "" + Listings.get(row, name)))
                .containsExactly("1234", "1.234", "52.52", "2024-02-01");
        assertThat(problem("fields: {d: {css: p, type: date}}", "<p>01/02/2024"))
                .contains("\"p\"", "locale");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s;",
                "//<![CDATA[\n%s\n//]]>",
                "/*<![CDATA[*/%s/*]]>*/",
                "<![CDATA[%s]]>",
                "<!--%s-->",
                "[%s,]",
                "{} ; %s",
                " {\"a\":1}\n{\"b\":2}%s"
            })
    void readsSloppyJsonLdBesideAHopelessBlock(String form) {
        String block = "<script type='application/ld+json'>%s</script>";
        String page = block.formatted("{\"a\": oops")
                + block.formatted(form.formatted("{\"@type\":[\"x:Product\"],\"name\":\"a\nb\"}"));
        assertThat(listings("fields: {title: {json_ld: Product.name}}", page)
                        .get(0)
                        .getTitle())
                .isEqualTo("a b");
    }

    @Test
    void schemaOrgTakesTheMainEntityAndFollowsReferences() {
        String page = """
                <script type="application/ld+json">{"@graph":[{"@type":"Organization","name":"Us","address":"Office"},
                {"@type":"BreadcrumbList","name":"Trail"},{"@id":"#v","address":{"streetAddress":"1 Quay","postalCode":"Q1"},"event":{"@id":"#e"}},
                {"@type":"MusicEvent","@id":"#e","name":"Gig","location":{"@id":"#v"},"offers":{"lowPrice":"9.50","priceCurrency":"EUR"}}]}</script>""";
        Listing row = listings(Shop.extract(Sites.builtIn("schema-org"), Shop.URL, null, page.getBytes(UTF_8)))
                .get(0);
        assertThat(Stream.of("title", "type", "address", "price", "currency", "url")
                        .map(name -> "" + Listings.get(row, name)))
                .containsExactly("Gig", "MusicEvent", "1 Quay, Q1", "9.5", "EUR", Shop.URL);
        assertThat(problem("fields: {title: {json_ld: '**.nothing'}}", page)).contains("lacks");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', textBlock = """
            assigned: s ¦ <script>s = {a: undefined, t: 'é',};</script>
            assigned: s ¦ <script>s = JSON.parse('{\\x22t\\x22:"é"}')</script>
            assigned: s, flattened: true ¦ <script>s = {"data":"[{\\"t\\":1,\\"u\\":-1},\\"é\\"]"}</script>
            script: script.d ¦ <script class=d>{"t":"é"}</script>
            script: '#d' ¦ <meta charset=latin1><script id=d>{"t":"é"}</script>
            """)
    void findsJsonInAScriptWhateverTheCharset(String source, String page) {
        for (String charset : List.of("windows-1252", "UTF-16")) {
            byte[] body = page.getBytes(Charset.forName(charset));
            assertThat(listings(Shop.extract(
                            Shop.site("", "data: {" + source + "}\nfields: {title: t}"), Shop.URL, null, body)))
                    .extracting(Listing::getTitle)
                    .containsExactly("é");
        }
    }

    @Test
    void aDefinitionOverrulesAWrongHeader() {
        byte[] page = "<p>£5".getBytes(ISO_8859_1);
        assertThat(listings(Shop.extract(
                        Shop.site("charset: windows-1252", "fields: {title: p}"),
                        Shop.URL,
                        "text/html; charset=utf-8",
                        page)))
                .extracting(Listing::getTitle)
                .containsExactly("£5");
    }

    @Test
    void driftNamesTheFieldAndItsSelector() {
        assertThat(problem("items: li\nfields: {title: {css: h3.name, required: true}}", "<li>a<li>b"))
                .contains("2 of the page's 2", "\"title\" (h3.name)");
        assertThat(problem("fields: {title: h3, n: {page: number}}", "<p>a")).contains("\"title\" (h3)");
    }

    @Test
    void refusesPagesPastTheLimits() {
        String title = "fields: {title: p}";
        assertThat(problem(title, "<div>".repeat(20_000))).contains("500");
        assertThat(problem(title, "<?xml version='1.0'?>" + "<a>".repeat(20_000)))
                .contains("500");
        assertThat(problem(title, "{\"p\":".repeat(5000))).contains("200");
        assertThat(problem("items: p\n" + title, "<p>a".repeat(10_001))).contains("10000");
        assertThat(problem("format: csv\n" + title, "p\n".repeat(10_002))).contains("10000");
        assertThat(problem("fields: {title: {xpath: '//*[//*[//*[//*]]]'}}", "<p>a".repeat(300)))
                .contains("steps");
        String flattened = "data: {assigned: s, flattened: true}\n" + title;
        assertThat(problem(flattened, "<script>s=[{\"p\":1},[0]]")).contains("cycle");
        StringBuilder doubling = new StringBuilder("<script>s=[");
        for (int slot = 1; slot < 60; slot++) {
            doubling.append("[" + slot + "," + slot + "],");
        }
        assertThat(problem(flattened, doubling + "1]")).contains("expands past");
    }

    @Test
    void expandsNoEntity(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("entity.txt"), "outside");
        String page = "<?xml version='1.0'?><!DOCTYPE r [<!ENTITY e SYSTEM '" + file.toUri()
                + "'><!ENTITY f 'inside'>]><r><p>&e; &f;</p></r>";
        assertThat(listings("fields: {title: p}", page).get(0).getTitle()).isEqualTo("&e; &f;");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦ ", quoteCharacter = '`', textBlock = """
            li:frist-child ¦ not a CSS selector
            //a ¦ Write an XPath as
            {xpath: "//a["} ¦ not an XPath
            {xpath: "document('other.xml')"} ¦ unknown XPath function "document"
            {xpath: "//a[contians(., 'x')]"} ¦ Did you mean "contains"?
            {css: 'p:matches((a)\\1)'} ¦ not a CSS selector
            {css: "p:matches(((a{99}){99}){99})"} ¦ counts multiply
            {css: a, xpath: b} ¦ only one of css and xpath
            {json: a, attr: b} ¦ only an element
            {css: a, list: true, join: x} ¦ only one of
            """)
    void refusesAMistakeWithItsLine(String field, String message) {
        assertThatThrownBy(() -> Shop.site("", "fields:\n  v: " + field))
                .hasMessageContaining("shop.yaml:7:")
                .hasMessageContaining(message);
    }

    @Test
    void aDefinitionWithoutCssLoadsNoParser() throws ReflectiveOperationException {
        List<String> asked = new ArrayList<>();
        ClassLoader loader = new ClassLoader(getClass().getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                asked.add(name);
                if (!name.startsWith("dev.trawl.sites.")) {
                    return super.loadClass(name, resolve);
                }
                try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
                    byte[] code = in.readAllBytes();
                    return findLoadedClass(name) != null
                            ? findLoadedClass(name)
                            : defineClass(name, code, 0, code.length);
                } catch (IOException e) {
                    throw new ClassNotFoundException(name, e);
                }
            }
        };
        loader.loadClass(Sites.class.getName())
                .getMethod("builtIn", String.class)
                .invoke(null, "rightmove");
        assertThat(asked).contains(Field.class.getName());
        assertThat(asked.stream().filter(name -> name.startsWith("org.jsoup") || name.startsWith("org.jaxen")))
                .isEmpty();
    }
}
