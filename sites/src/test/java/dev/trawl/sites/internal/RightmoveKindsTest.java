package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Crawl.names;
import static dev.trawl.sites.internal.Crawl.page;
import static dev.trawl.sites.internal.Crawl.text;
import static dev.trawl.sites.internal.Crawl.urls;
import static dev.trawl.sites.internal.Pages.RIGHTMOVE;
import static dev.trawl.sites.internal.Pages.problem;
import static dev.trawl.sites.internal.Pages.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RightmoveKindsTest {
    private static final String HOME = "https://www.rightmove.co.uk/properties/7";
    private static final String PRICES = "https://www.rightmove.co.uk/house-prices/";
    private static final String PLAIN = """
            window.PAGE_MODEL = {"propertyData": {"id": "7", "text": {"description": "<p>Old &amp; odd</p>"},
              "address": {"displayAddress": "Mill Lane", "outcode": "EX1", "incode": "1CV"},
              "keyFeatures": ["Well", "Well"], "tags": ["SOLD_STC"],
              "sizings": [{"unit": "sqm", "minimumSize": 9}, {"unit": "sqft", "minimumSize": 97}]}}; go();""";
    private static final String SLOTS = """
            [{"propertyData":1},{"id":2,"text":3,"address":5,"keyFeatures":9,"sizings":11,"tenure":-1},"7",\
            {"description":4},"<p>Old &amp; odd</p>",{"displayAddress":6,"outcode":7,"incode":8},"Mill Lane","EX1",\
            "1CV",[10,10],"Well",[12],{"unit":13,"minimumSize":14},"sqft",97]""";

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mergesAPropertyPageIntoItsResult(boolean flattened) {
        String script = flattened
                ? "window.__PAGE_MODEL = {\"data\":\"" + SLOTS.replace("\"", "\\\"") + "\",\"encoding\":\"on\"};"
                : PLAIN;
        String results = Pages.html(Pages.model("1", 1, "", Pages.home("'displayStatus':'Under offer'")));
        List<Listing> homes = Crawl.of(
                RIGHTMOVE,
                Map.of("region", "devon"),
                true,
                url -> (url.equals(HOME) ? "<script>" + script + "</script>" : results).getBytes(UTF_8));
        assertThat(homes).hasSize(1);
        Map.of(
                        "id",
                        "7",
                        "url",
                        HOME,
                        "price_text",
                        "£300,000",
                        "status",
                        "Under offer",
                        "description",
                        "Old & odd",
                        "postcode",
                        "EX1 1CV",
                        "key_features",
                        "[Well, Well]",
                        "size_sqft",
                        "97")
                .forEach((column, value) ->
                        assertThat(text(homes.get(0), column)).as(column).isEqualTo(value));
    }

    @Test
    void addsTheDetailColumnsOnlyWhenAsked() {
        assertThat(names(RIGHTMOVE.plan(Map.of(), List.of(), true).columns()))
                .isEqualTo(
                        names(RIGHTMOVE.plan(Map.of(), List.of(), false).columns())
                                .replace(
                                        "fetched_at",
                                        "postcode key_features images floorplans council_tax_band lease_years size_sqft stations fetched_at"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{}", "{\"propertyData\":{}}", "{\"propertyData\":null}", "{\"propertyData\":{\"id\":\"7\"}}"})
    void failsARemovedPropertyThoughItsResultIsKnown(String model) {
        Listing known = read(Pages.DEVON, Pages.html(Pages.model("1", 1, "", Pages.home(""))))
                .listings()
                .get(0);
        ByteBuffer body = ByteBuffer.wrap(("<script>window.PAGE_MODEL = " + model + "</script>").getBytes(UTF_8));
        Page page = new Page(HOME, HOME, "property", 1, null, body, Instant.EPOCH, true, known);
        assertThat(problem(RIGHTMOVE.extract(page)).getCause()).isEqualTo(Cause.UNREADABLE);
    }

    @ParameterizedTest
    @CsvSource({"HA0 1AQ, ha0-1aq", "sw7, sw7", "st albans, st-albans", "61297, devon", "Totnes, totnes"})
    void asksForSoldPricesByName(String region, String name) {
        Plan plan = RIGHTMOVE.plan(Map.of("channel", "sold", "region", region, "radius", "0.5"), List.of(), false);
        assertThat(plan.starts())
                .containsExactly(new Link(
                        PRICES + name + ".html?radius=0.5&pageNumber=1", "sold", LinkRole.NEXT, 1, true, null));
        assertThat(names(plan.columns())).contains("date_sold").doesNotContain("featured");
    }

    @Test
    void refusesWhatDoesNotApplyToSoldPrices() {
        List<String> pasted = List.of(PRICES + "sw7.html");
        assertThat(RIGHTMOVE.plan(Map.of(), pasted, false).starts().get(0).getKind())
                .isEqualTo("sold");
        assertThatThrownBy(() -> RIGHTMOVE.plan(Map.of("channel", "sold", "min_beds", "2"), List.of(), false))
                .hasMessageContaining("--min-beds does not apply");
        assertThatThrownBy(() -> RIGHTMOVE.plan(Map.of("garden", "true"), pasted, false))
                .hasMessageContaining("--garden does not apply");
        assertThatThrownBy(() -> RIGHTMOVE.plan(Map.of("channel", "rent"), pasted, false))
                .hasMessageContaining("contradicts");
        assertThatThrownBy(() -> RIGHTMOVE.plan(Map.of("channel", "sold", "region", "5"), List.of(), false))
                .hasMessageContaining("not its code");
        assertThatThrownBy(() -> RIGHTMOVE.plan(Map.of(), pasted, true))
                .hasMessageContaining("--details is not available");
    }

    @Test
    void givesEachSaleItsOwnIdAndAsksForTheOtherPages() {
        String sold = """
                <script>window.PAGE_MODEL = {"searchResult": {"count": 60, "pagination": {"last": 3}, "properties": [
                  {"uuid": "u", "address": "1, Mill Lane, Exeter EX1 1CV", "transactions": [
                    {"displayPrice": "£1,240,000", "dateSold": "3 Sep 2020"},
                    {"displayPrice": "£900", "dateSold": "3 Sep 2020"}]}]}}</script>""";
        String url = PRICES + "ex1.html";
        Extraction.Read read = read(page(RIGHTMOVE, url, null, 1, sold));
        assertThat(read.listings()).extracting(Listing::getId).containsExactly("u-3Sep2020-1240000", "u-3Sep2020-900");
        assertThat(urls(read)).containsExactly(url + "?pageNumber=2", url + "?pageNumber=3");
        String none = "<script>window.PAGE_MODEL = {\"searchResult\": {\"count\": 0, \"properties\": []}}</script>";
        assertThat(read(page(RIGHTMOVE, url, null, 1, none)).listings()).isEmpty();
        assertThat(problem(page(RIGHTMOVE, url, null, 1, sold.replace("transactions", "sales")))
                        .getMessage())
                .contains("transactions");
    }
}
