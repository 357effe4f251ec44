package dev.trawl.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SearchTest {
    private static final String SALE = "/property-for-sale/find.html?locationIdentifier=REGION%5E61297";
    private static final String RENT = "/property-to-rent/find.html?locationIdentifier=REGION%5E61297";

    private static DemoPortal portal;
    private static Visitor visitor;

    @BeforeAll
    static void start() {
        portal = DemoPortal.start();
        visitor = new Visitor(portal);
    }

    @AfterAll
    static void stop() {
        portal.close();
    }

    static Stream<Arguments> filters() {
        return Stream.of(
                filter(
                        SALE + "&minPrice=300000&maxPrice=400000",
                        home -> home.price() >= 300_000 && home.price() <= 400_000),
                filter(SALE + "&maxBedrooms=0", home -> home.bedrooms() == 0),
                filter(SALE + "&minBathrooms=3&maxBathrooms=3", home -> Objects.equals(home.bathrooms(), 3)),
                filter(SALE + "&mustHave=garden%2Cauction", home -> home.has("garden") && home.has("auction")),
                filter(SALE + "&mustHave=auction&mustHave=garden", home -> home.has("auction")),
                filter(
                        SALE + "&propertyTypes=land%2Cpark-home",
                        home -> home.type().matches("land|park-home")),
                filter(SALE + "&tenureTypes=LEASEHOLD", home -> "LEASEHOLD".equals(home.tenure())),
                filter(SALE + "&keywords=Thatched+porch", home -> home.summary().contains("thatched")),
                filter(
                        SALE + "&maxDaysSinceAdded=3",
                        home -> Duration.between(home.added(), DemoPortal.NOW).toMinutes() <= 3 * 1440),
                filter(RENT + "&maxPrice=1000", home -> home.price() <= 1000),
                filter(RENT + "&furnishTypes=partFurnished", home -> "partFurnished".equals(home.furnishing())),
                filter(
                        RENT + "&dontShow=houseShare%2Cstudent",
                        home -> !home.has("houseShare") && !home.has("student")),
                filter(RENT + "&includeLetAgreed=true", home -> true));
    }

    private static Arguments filter(String path, Predicate<Home> matches) {
        return Arguments.of(path, matches);
    }

    private static List<Long> inDevon(String path, Predicate<Home> matches) {
        return portal.homes().stream()
                .filter(home -> home.places().contains("Devon") && home.forRent() == path.startsWith(RENT))
                .filter(home -> !home.agreed() || path.contains("=true"))
                .filter(matches)
                .map(Home::id)
                .toList();
    }

    private static List<Long> ids(List<JsonNode> results, boolean featured) {
        return results.stream()
                .filter(result -> result.get("featuredProperty").booleanValue() == featured)
                .map(result -> result.get("id").longValue())
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("filters")
    void givesExactlyTheHomesThatMatch(String path, Predicate<Home> matches) throws Exception {
        List<JsonNode> results = visitor.everyResult(path);
        assertThat(ids(results, false)).isNotEmpty().containsExactlyInAnyOrderElementsOf(inDevon(path, matches));
        assertThat(ids(results, true)).isSubsetOf(ids(results, false));
    }

    @Test
    void givesThePropertylistingsExampleThreePagesWithFeaturedRepeats() throws Exception {
        String path = SALE
                + "&minBedrooms=4&maxBedrooms=6&maxPrice=650000&mustHave=newHome&dontShow=retirement&includeSSTC=true";
        List<JsonNode> results = visitor.everyResult(path);
        assertThat(ids(results, false))
                .hasSizeBetween(49, 72)
                .containsExactlyInAnyOrderElementsOf(inDevon(
                        path,
                        home -> home.bedrooms() >= 4
                                && home.bedrooms() <= 6
                                && home.price() <= 650_000
                                && home.has("newHome")
                                && !home.has("retirement")));
        assertThat(ids(results, true)).hasSize(3);
        assertThat(visitor.results(path).get("searchParameters").toString())
                .contains("\"maxPrice\":\"650000\"", "\"mustHave\":[\"newHome\"]", "\"includeSSTC\":true");
    }

    @ParameterizedTest
    @CsvSource({"1, price, 1", "2, price, -1", "10, added, 1", "6, added, -1"})
    void sorts(int sortType, String key, int direction) throws Exception {
        Map<Long, Home> homes = portal.homes().stream().collect(Collectors.toMap(Home::id, home -> home));
        assertThat(ids(visitor.everyResult(SALE + "&minBedrooms=6&sortType=" + sortType), false))
                .hasSizeGreaterThan(24)
                .map(homes::get)
                .map(home -> direction
                        * (key.equals("price") ? home.price() : home.added().getEpochSecond()))
                .isSorted();
    }

    @Test
    void widensWithTheRadius() throws Exception {
        String totnes = "/property-to-rent/Totnes.html?radius=";
        assertThat(towns(totnes + "0.0")).containsOnly("Totnes");
        assertThat(towns(totnes + "10.0")).containsOnly("Totnes", "Torquay");
    }

    private static List<String> towns(String path) throws Exception {
        return visitor.everyResult(path).stream()
                .map(result -> result.at("/customer/branchName").textValue())
                .toList();
    }

    @Test
    void cutsLondonOffAtTheCapButNotDevon() throws Exception {
        String london = "/property-for-sale/find.html?locationIdentifier=REGION%5E93917&index=";
        JsonNode last = visitor.results(london + 984);
        assertThat(last.get("resultCount").textValue()).matches("[12],\\d{3}");
        assertThat(last.at("/pagination/total").intValue()).isEqualTo(42);
        assertThat(last.get("pagination").has("next")).isFalse();
        assertThat(last.get("properties")).hasSize(25);
        assertThat(visitor.get(london + 1008).headers().firstValue("Location")).hasValue("/page-not-found");
        for (String devon : List.of(SALE, SALE + "&includeSSTC=true")) {
            assertThat(visitor.results(devon).at("/pagination/total").intValue())
                    .isBetween(31, 41);
        }
    }

    @Test
    void losesEveryFilterWhenAValueIsInTheWrongCase() throws Exception {
        assertThat(visitor.get(SALE + "&minBedrooms=4&mustHave=newhome")
                        .headers()
                        .firstValue("Location"))
                .hasValue(SALE);
    }

    @Test
    void doesNotEchoWhatItDidNotApply() throws Exception {
        JsonNode results = visitor.results(SALE + "&minBedrooms=11&maxPrice=lots&mustHave=moat&radius=2");
        assertThat(results).isEqualTo(visitor.results(SALE));
    }

    @Test
    void answersASearchWithNoResults() throws Exception {
        JsonNode results = visitor.results(SALE + "&maxPrice=1");
        assertThat(results.get("resultCount").textValue()).isEqualTo("0");
        assertThat(results.get("properties")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "St-Albans, REGION, 1244",
        "greater-london, REGION, 93917",
        "Exeter, REGION, 900001",
        "ex4, OUTCODE, 9034"
    })
    void findsAPlaceByName(String name, String type, int id) throws Exception {
        JsonNode byName = visitor.results("/property-for-sale/" + name + ".html");
        assertThat(byName.at("/location/id").intValue()).isEqualTo(id);
        assertThat(byName)
                .isEqualTo(visitor.results("/property-for-sale/find.html?locationIdentifier=" + type + "%5E" + id));
    }

    @Test
    void hasHomesOnBothChannelsInEveryTown() {
        for (Town town : new Places().towns(county -> true)) {
            assertThat(portal.homes())
                    .as(town.name())
                    .filteredOn(home -> home.places().contains(town.name()) && !home.agreed())
                    .extracting(Home::forRent)
                    .contains(true, false);
        }
    }

    @Test
    void setsTheRealSitesTraps() throws Exception {
        List<JsonNode> sales = visitor.everyResult(SALE + "&includeSSTC=true");
        assertThat(sales)
                .allMatch(home -> home.get("summary").textValue().endsWith("This home is made up."))
                .anyMatch(home -> home.toString().contains("\"POA\"")
                        && home.at("/price/amount").intValue() > 0)
                .anyMatch(home -> !home.has("bathrooms"))
                .anyMatch(home -> home.path("bathrooms").isNull())
                .anyMatch(home -> home.path("bathrooms").asText().equals("0"))
                .anyMatch(home -> home.get("summary").textValue().startsWith("="))
                .anyMatch(home -> home.get("summary").textValue().contains("</script>"));
        assertThat(sales.toString()).contains("\\r\\n", "\u00A0", "ŷ", "Sold STC", "Added today", "1970-01-01", "#/?");
        assertThat(visitor.everyResult(RENT))
                .filteredOn(home -> home.at("/price/frequency").textValue().equals("weekly"))
                .map(home -> home.at("/price/displayPrices/1/displayPrice")
                        .asText()
                        .replace(",", "")
                        .equals("£" + home.at("/price/amount") + " pw"))
                .contains(true);
    }
}
