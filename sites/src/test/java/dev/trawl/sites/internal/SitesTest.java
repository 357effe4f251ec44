package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Pages.RIGHTMOVE;
import static dev.trawl.sites.internal.Pages.page;
import static dev.trawl.sites.internal.Pages.read;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SitesTest {
    private static final String SHOP = """
            name: shop
            start: https://shop.example/{aisle}?view=all
            filters:
              aisle: {default: tea}
              max_price: {type: money, param: under}
            pages:
              results:
                data: {assigned: state, json: "lists[1]"}
                items: goods
                total: count
                paging: {param: page, size: 2}
                fields:
                  url: {template: "/p/{sku}"}
                  cost: {json: cost, type: money}
                  since: {json: since, type: date, default: 2020-01-01}
            """;

    @Test
    void runsAnotherSitesDefinition() {
        Site shop = Sites.parse(SHOP, "shop.yaml");
        String url = shop.plan(Map.of("aisle", "a/b", "max_price", "9.50"), List.of(), false)
                .starts()
                .get(0)
                .getUrl();
        assertThat(url).isEqualTo("https://shop.example/a%2Fb?view=all&under=9.5&page=1");
        String body = "var state={\"lists\":[{},{\"count\":5,\"goods\":[{\"sku\":1,\"cost\":\"$1,200.50\"}]}]}";
        Extraction.Read read = read(shop.extract(page(url, url, 1, body.getBytes(UTF_8))));
        Listing listing = read.listings().get(0);
        assertThat(listing.getId()).isEqualTo("https://shop.example/p/1");
        assertThat(Listings.get(listing, "cost")).isEqualTo(new BigDecimal("1200.5"));
        assertThat(Listings.get(listing, "since")).isEqualTo("2020-01-01");
        assertThat(read.links())
                .extracting(Link::getUrl)
                .containsExactly(url.replace("page=1", "page=2"), url.replace("page=1", "page=3"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cost, type: money | cost, type: mony       | shop.yaml:14: pages.results.fields.cost.type: unknown type "mony". Did you mean "money"?
            total:            | totl:                  | shop.yaml:10: pages.results.totl: unknown key "totl". Did you mean "total"?
            total: count      | items: count           | shop.yaml:10: pages.results.items: this key is given twice
            name: shop        | version: 2             | shop.yaml:1: version: this Trawl reads version 1
            {aisle}           | {aile}                 | shop.yaml:2: start: unknown filter "aile". Did you mean "aisle"?
            param: under      | help: x                | shop.yaml:5: filters.max_price: give it a "param"
            param: under      | param: u, default: x   | shop.yaml:5: filters.max_price.default: --max-price: expected an amount
            items: goods      | items: goods..all      | shop.yaml:9: pages.results.items: "goods..all" is not a JSON path
            items: goods      | items: a: b            | shop.yaml:9: not valid YAML
            items: goods      | items: *gone           | shop.yaml:9: pages.results.items: no complete anchor
            since: {          | price: {               | shop.yaml:15: pages.results.fields.price: "price" always has the type money
            2020-01-01        | never                  | is not of the type date
            json: cost        | json: c, regex: (      | not a valid pattern
            json: cost        | json: c, regex: '((a{99}){99}){99}' | nested counts
            json: cost        | json: c, regex: a, as: $1 | no group 1
            json: cost        | json: c, transform: x  | unknown transform "x"
            """)
    void namesTheFileTheLineAndTheFix(String right, String wrong, String message) {
        assertThatThrownBy(() -> Sites.parse(SHOP.replace(right, wrong), "shop.yaml"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void refusesADefinitionPastItsLimits() {
        StringBuilder aliases = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            aliases.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        assertThatThrownBy(() -> Sites.parse(aliases.toString(), "x")).hasMessageContaining("aliases written out");
        assertThatThrownBy(() -> Sites.parse("[".repeat(1000), "x")).hasMessageContaining("nest at most");
        assertThatThrownBy(() -> Sites.parse("#".repeat(300_000), "x")).hasMessageContaining("at most 256 KB");
        assertThatThrownBy(() -> Sites.parse("# nothing", "x")).hasMessageContaining("empty");
    }

    @Test
    void readsAFileHoweverItWasSaved(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("shop.yaml");
        assertThatThrownBy(() -> Sites.load(file.toString())).hasMessageContaining("no site definition at");
        Files.writeString(file, "\uFEFF" + SHOP.replace("\n", "\r\n"));
        assertThat(Sites.load(file.toString()).name()).isEqualTo("shop");
        Files.writeString(file, SHOP, UTF_16);
        assertThat(Sites.load(file.toString()).text()).isEqualTo(SHOP);
    }

    @Test
    void findsABuiltInSiteByNameOrDigest() {
        assertThat(Sites.load("RIGHTMOVE")).isSameAs(RIGHTMOVE);
        assertThat(Sites.builtInByDigest(Sites.parse(RIGHTMOVE.text(), "copy").digest()))
                .containsSame(RIGHTMOVE);
        assertThat(Sites.builtInByDigest(Sites.parse(SHOP, "shop").digest())).isEmpty();
        assertThatThrownBy(() -> Sites.load("rightmov")).hasMessageContaining("Did you mean \"rightmove\"?");
        assertThat(RIGHTMOVE.defaults()).isEqualTo(new Defaults(1, null, null, null, null, 1.0, 2, Map.of(), null));
    }

    @Test
    void hasEveryFilterColumnAndRegionInTheManual() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("trawl.root"), "docs", "rightmove.md"))
                .replace('\n', ' ');
        for (Filter filter : RIGHTMOVE.filters()) {
            assertThat(manual).contains(filter.negatable() ? filter.flag().replace("--", "--[no-]") : filter.flag());
            filter.choices().forEach(choice -> assertThat(manual).contains(choice.replaceAll("\\.0$", "")));
        }
        RIGHTMOVE.columns("search", false).forEach(column -> assertThat(manual).contains("`" + column.getName() + "`"));
    }
}
