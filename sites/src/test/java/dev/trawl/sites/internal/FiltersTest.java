package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Pages.DEVON;
import static dev.trawl.sites.internal.Pages.RIGHTMOVE;
import static dev.trawl.sites.internal.Pages.SALE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.sites.internal.url.Url;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.AlphaChars;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiltersTest {
    private static Plan plan(String filters, String... urls) {
        Map<String, String> typed = new HashMap<>();
        Arrays.stream(Objects.toString(filters, "").split(";", -1))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> typed.put(pair[0], pair[1]));
        return RIGHTMOVE.plan(typed, List.of(urls), false);
    }

    private static String url(String filters, String... urls) {
        return plan(filters, urls).starts().get(0).getUrl();
    }

    @Test
    void keepsEachPastedUrlInItsPlaceWhetherOrNotItNeedsMending() {
        String clean = url("region=devon");

        assertThat(plan("", clean, " " + clean + "&radius=1.0#map", clean + "&radius=3.0")
                        .starts())
                .extracting(start -> start.getUrl())
                .containsExactly(clean, clean + "&radius=1.0", clean + "&radius=3.0");
    }

    @Test
    void buildsTheExampleOfPropertylistings() {
        assertThat(
                        url(
                                "region=devon;max_beds=6;min_beds=4;max_price=650000;new_home=true;retirement=false;offer_sold=true"))
                .isEqualTo(
                        DEVON
                                + "&maxPrice=650000&minBedrooms=4&maxBedrooms=6&mustHave=newHome&dontShow=retirement&includeSSTC=true&index=0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                                                   | find.html?locationIdentifier=REGION%5E93917&
            region=ISLE-OF-WIGHT                   | REGION%5E61521&
            region=Tower-Hamlet                    | REGION%5E61417&
            region=barking & dagenham              | REGION%5E61400&
            region=St. Albans                      | REGION%5E1244&
            region=12345                           | REGION%5E12345&
            region=region%5e275                    | =REGION%5E275&
            region=outcode^2520                    | =OUTCODE%5E2520&
            region=sw1a                            | /SW1A.html
            region=STOKE ON TRENT;garden=true      | /Stoke-on-Trent.html?mustHave=garden
            region=king's lynn;channel=rent        | /property-to-rent/Kings-Lynn.html
            region=Luton                           | /Luton.html
            region=Barnes                          | /Barnes.html
            region=Esher                           | /Esher.html
            region=Harlow                          | /Harlow.html
            region=Jarrow                          | /Jarrow.html
            region=name:devn                       | /Devn.html
            max_price=£650k                        | maxPrice=650000&
            max_price=1.2M                         | maxPrice=1200000&
            max_beds=0                             | maxBedrooms=0&
            radius=1                               | radius=1.0&
            radius=10                              | radius=10.0&
            radius=.25                             | radius=0.25&
            type=Flat, semi detached,flat,         | propertyTypes=flat%2Csemi-detached&
            tenure=share of freehold               | tenureTypes=SHARE_OF_FREEHOLD&
            channel=rent;furnished=part-furnished  | furnishTypes=partFurnished&
            channel=rent;let_agreed=true;auction=false | 93917&includeLetAgreed=true&
            sort=cheapest;max_days=7               | maxDaysSinceAdded=7&sortType=1&
            auction=true;shared=true;retirement=true;new_home=true;parking=true;garden=true | mustHave=garden%2Cparking%2CnewHome%2Cretirement%2CsharedOwnership%2Cauction&
            channel=rent;student=false;retirement=false;house_share=false | dontShow=houseShare%2Cretirement%2Cstudent&
            """)
    void sendsWhatTheSiteExpects(String filters, String part) {
        assertThat(url(filters)).contains(part);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min_bed=2                   | Did you mean "--min-beds"?
            region=devn                 | Did you mean "Devon"? To ask the site for it as typed, write "name:devn"
            region=Lodnon               | Did you mean "London"?
            region=REGION^x             | neither a place
            region=../api               | neither a place
            region=                     | --region needs a value
            type=flatt                  | Did you mean "flat"?
            max_days=5                  | Choose from: 1, 3, 7, 14.
            radius=25                   | --radius: unknown value
            min_beds=11                 | --min-beds: expected a whole number from 0 to 10
            min_beds=2.5                | expected a whole number
            max_price=-5                | --max-price: expected a whole amount
            max_price=650.000           | --max-price: expected
            max_price=6,50              | --max-price: expected
            garden=maybe                | expected true or false
            channel=let                 | Choose from: sale, rent, sold.
            let_agreed=true             | --let-agreed needs --channel rent
            channel=rent;new_home=false | --no-new-home needs --channel sale
            """)
    void refusesWithTheFix(String filters, String message) {
        assertThatThrownBy(() -> plan(filters))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void keepsAPastedUrlAsItIs() {
        String pasted = "http://127.0.0.1:81/x?b=a+b&minPrice=&index=48&flag";
        assertThat(url("", pasted + "#top")).isEqualTo(pasted);
        assertThat(url("", DEVON + "&mustHave=garden&x=1&mustHave=parking"))
                .isEqualTo(DEVON + "&mustHave=garden%2Cparking&x=1");
    }

    @Test
    void putsFlagsOnTopOfAPastedUrl() {
        assertThat(url("retirement=false;min_beds=3", DEVON + "&minBedrooms=1&mustHave=garden,retirement&x=1"))
                .isEqualTo(DEVON + "&minBedrooms=3&mustHave=garden&x=1&dontShow=retirement");
        assertThat(url("offer_sold=true", DEVON + "&includeSSTC=false")).isEqualTo(DEVON + "&includeSSTC=true");
        assertThat(url("region=totnes", DEVON + "&x=1")).isEqualTo(SALE + "Totnes.html?x=1");
        assertThat(url("region=devon", SALE + "Totnes.html")).isEqualTo(DEVON);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            channel=rent  | x=1          | --channel contradicts the URL
            student=true  | x=1          | --student needs --channel rent
            max_price=100 | minPrice=200 | --min-price 200 is above --max-price 100
                          | index=1008   | up to 984
                          | index=10     | one of 0, 24
                          | index=two    | one of 0, 24
            """)
    void refusesAPastedUrlThatCannotWork(String filters, String query, String message) {
        assertThatThrownBy(() -> plan(filters, DEVON + "&" + query))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @Property
    void sendsBoundsInOrderAndWarnsOfASwap(
            @ForAll @IntRange(max = 9_000_000) int min, @ForAll @IntRange(max = 9_000_000) int max) {
        Plan plan = plan(String.format(Locale.UK, "min_price=£%,d;max_price=%d", min, max));
        assertThat(plan.starts().get(0).getUrl())
                .contains("minPrice=" + Math.min(min, max) + "&maxPrice=" + Math.max(min, max) + "&");
        assertThat(plan.warnings()).hasSize(min > max ? 1 : 0);
    }

    @Property
    void keepsTypedTextInsideItsParameter(
            @ForAll @AlphaChars @Chars({'&', '=', '#', '%', '+', '2', '?', 'é', '/'}) @StringLength(min = 1, max = 20)
                    String word) {
        Url url = Url.parse(url("keywords=" + word)).orElseThrow();
        assertThat(url.parameters().names()).containsExactly("locationIdentifier", "keywords", "index");
        assertThat(url.parameters().first("keywords")).isEqualTo(word);
    }
}
