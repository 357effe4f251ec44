package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Pages.DEVON;
import static dev.trawl.sites.internal.Pages.RIGHTMOVE;
import static dev.trawl.sites.internal.Pages.home;
import static dev.trawl.sites.internal.Pages.html;
import static dev.trawl.sites.internal.Pages.model;
import static dev.trawl.sites.internal.Pages.price;
import static dev.trawl.sites.internal.Pages.read;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest {
    private static Object cell(String members, String column) {
        return Listings.get(
                read(DEVON, html(model("1", 1, "", home(members)))).listings().get(0), column);
    }

    @Test
    void areThoseOfTheManualInItsOrder() {
        assertThat(String.join(
                        " ",
                        RIGHTMOVE.columns("search", false).stream()
                                .map(Column::getName)
                                .toList()))
                .isEqualTo("id url title price currency price_period price_qualifier price_text bedrooms bathrooms"
                        + " property_type address country latitude longitude status update_status update_date"
                        + " first_listed featured agent tenure size_text description image fetched_at");
    }

    @Test
    void haveTheTypesThatTheSchemaGivesThem() {
        assertThat(RIGHTMOVE.columns("search", false))
                .filteredOn(column -> Listings.TYPED_FIELDS.containsKey(column.getName()))
                .hasSize(14)
                .allMatch(column -> column.getType() == Listings.TYPED_FIELDS.get(column.getName()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            £1,250,000  | 1250000 |
            POA         |         |
            Coming Soon |         |
            £1,127 pcm  | 1127    | month
            £30,000 pa  | 30000   | year
            £1.2m       | 1200000 |
            """)
    void takeThePriceThatIsShownAndNotTheAmount(String shown, BigDecimal amount, String period) {
        assertThat(cell(price(shown), "price")).isEqualTo(amount);
        assertThat(cell(price(shown), "price_period")).isEqualTo(period);
        assertThat(cell(price(shown), "price_text")).isEqualTo(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'bedrooms':0                                              | bedrooms      | 0
            'bedrooms':99999999999                                    | bedrooms      |
            'bedrooms':1e999999999                                    | bedrooms      |
            'bathrooms':0                                             | bathrooms     |
            'bathrooms':null                                          | bathrooms     |
            'bathrooms':10                                            | bathrooms     | 10
            'displayAddress':' Mill Lane,\\r\\nExeter '               | address       | Mill Lane, Exeter
            'summary':'Near\\u00a0 the sea <5 min'                    | description   | Near the sea <5 min
            'displayStatus':''                                        | status        |
            'id':7                                                    | url           | https://www.rightmove.co.uk/properties/7
            'id':7                                                    | featured      | false
            'location':{'longitude':-1.2E-4}                          | longitude     | -0.00012
            'firstVisibleDate':'1970-01-01T00:00:00Z'                 | first_listed  |
            'firstVisibleDate':'soon'                                 | first_listed  |
            'firstVisibleDate':'2026-07-01T00:30:00+01:00'            | first_listed  | 2026-06-30T23:30:00Z
            'listingUpdate':{'listingUpdateReason':'new'}             | update_status | Added
            'listingUpdate':{'listingUpdateReason':'price_reduced'}   | update_status | Reduced
            'listingUpdate':{'listingUpdateReason':'other'}           | update_status |
            'listingUpdate':null,'addedOrReduced':'Reduced yesterday' | update_status | Reduced
            'addedOrReduced':'Added today'                            | update_date   |
            'addedOrReduced':'Added on 03/02/2026'                    | update_date   | 2026-02-03T00:00:00Z
            'listingUpdate':{'listingUpdateDate':'1970-01-01T00:00:00Z'} | update_date |
            'propertyImages':{'mainImageSrc':'javascript:go()'}       | image         |
            """)
    void avoidEachTrap(String members, String column, String expected) {
        assertThat(Objects.toString(cell(members, column), null)).isEqualTo(expected);
    }

    @Test
    void keepAFeaturedRepeatInItsPlace() {
        List<Listing> listings = read(
                        null, html(model("2", 1, "", home("'featuredProperty':true"), home("'id':8"), home(""))))
                .listings();
        assertThat(listings).extracting(Listing::getId).containsExactly("7", "8", "7");
        assertThat(listings).extracting(Listing::getRank).containsExactly(List.of(0), List.of(1), List.of(2));
        assertThat(listings.get(0).getUrl()).isEqualTo("https://www.rightmove.co.uk/properties/7");
    }

    @Property
    void readAnyWholePrice(@ForAll @IntRange(min = 1) int pounds) {
        assertThat(cell(price(String.format(Locale.UK, "£%,d pcm", pounds)), "price"))
                .isEqualTo(BigDecimal.valueOf(pounds));
    }
}
