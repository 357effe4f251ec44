package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Pages.DEVON;
import static dev.trawl.sites.internal.Pages.RIGHTMOVE;
import static dev.trawl.sites.internal.Pages.SALE;
import static dev.trawl.sites.internal.Pages.extract;
import static dev.trawl.sites.internal.Pages.home;
import static dev.trawl.sites.internal.Pages.html;
import static dev.trawl.sites.internal.Pages.model;
import static dev.trawl.sites.internal.Pages.page;
import static dev.trawl.sites.internal.Pages.problem;
import static dev.trawl.sites.internal.Pages.read;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Overview;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PagingTest {
    @Property
    void linksToEveryLaterPageOnceAndNoFurther(
            @ForAll @IntRange(min = 1, max = 3000) int results, @ForAll @IntRange(max = 41) int skipped) {
        int pages = (results + 23) / 24;
        Extraction.Read read = read(DEVON + "&index=" + skipped * 24, html(model("" + results, pages, "", home(""))));
        assertThat(read.links()).hasSize(Math.max(0, Math.min(pages, 42) - skipped - 1));
        for (int i = 0; i < read.links().size(); i++) {
            String url = DEVON + "&index=" + (skipped + i + 1) * 24;
            assertThat(read.links().get(i)).isEqualTo(new Link(url, "search", LinkRole.NEXT, i + 2, true, null));
        }
    }

    @Test
    void tellsOfTheCapOnTheFirstPageOnly() {
        String page = html(model("40,000", 42, "", home("")));
        assertThat(read(DEVON, page).overview())
                .extracting(Overview::getPlace, Overview::getTotalResults, Overview::getReachableResults)
                .containsExactly("Devon", 40_000L, 1008L);
        Extraction.Read second = read(extract(DEVON + "&index=24", 2, page));
        assertThat(second.overview()).isNull();
        assertThat(second.links()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            radius=1                          | 'radius':'1.0'                  | true
            minPrice=5                        | 'minPrice':5                    | true
            mustHave=garden%2Cparking         | 'mustHave':['parking','garden'] | true
            includeSSTC=true                  | 'includeSSTC':true              | true
            includeSSTC=false&minPrice=       | 'index':'0'                     | true
            minBathrooms=2&sortType=1&utm=x   | 'sortType':'2'                  | true
            mustHave=garden%2Cparking         | 'mustHave':['garden']           | false
            includeSSTC=true                  | 'includeSSTC':false             | false
            maxBedrooms=0                     | 'index':'0'                     | false
            maxPrice=500                      | 'maxPrice':'5000'               | false
            locationIdentifier=REGION%5E1     | 'index':'0'                     | false
            """)
    void failsAPageOnWhichAFilterWasNotApplied(String sent, String echoes, boolean applied) {
        // A redirect that loses the filters must not hide that they were asked for.
        Extraction extraction = RIGHTMOVE.extract(page(
                DEVON + "&" + sent,
                DEVON,
                1,
                html(model("1", 1, echoes, home(""))).getBytes(UTF_8)));
        if (applied) {
            assertThat(read(extraction).listings()).hasSize(1);
        } else {
            assertThat(problem(extraction).getMessage())
                    .contains("did not apply " + sent.substring(0, sent.indexOf('=')));
        }
    }

    @Test
    void takesAByNamePageThatEchoesEverythingAsPageOne() {
        Extraction.Read read =
                read(SALE + "Totnes.html?minBedrooms=2", html(model("30", 2, "'minBedrooms':'2'", home(""))));
        assertThat(read.listings()).hasSize(1);
        assertThat(read.links())
                .extracting(Link::getUrl)
                .containsExactly(SALE + "find.html?minBedrooms=2&locationIdentifier=REGION%5E61297&index=24");
    }

    @Test
    void searchesByCodeInsteadWhenAByNamePageIgnoresAnything() {
        Extraction.Read read = read(SALE + "Totnes.html?minBathrooms=2", html(model("30", 2, "", home(""))));
        assertThat(read.listings()).isEmpty();
        assertThat(read.overview()).isNull();
        String url = SALE + "find.html?minBathrooms=2&locationIdentifier=REGION%5E61297&index=0";
        assertThat(read.links()).containsExactly(new Link(url, "search", LinkRole.INSTEAD, 0, true, null));
    }

    @Test
    void doesNotTakeAnyOtherFolderForAByNamePage() {
        String page = html(model("30", 2, "", home("")));
        assertThat(read("http://127.0.0.1:81/saved/a.html", page).links())
                .extracting(Link::getUrl)
                .containsExactly("http://127.0.0.1:81/saved/a.html?index=24");
        assertThat(problem("http://127.0.0.1:81/saved/a.html?minPrice=5", page).getMessage())
                .contains("minPrice");
    }

    @Test
    void knowsPagesAheadOnlyUpToTheCapAndNotForAName() {
        Map<String, String> devon = Map.of("region", "devon");
        assertThat(RIGHTMOVE.preview(devon, List.of(), 2).urls())
                .containsExactly(DEVON + "&index=0", DEVON + "&index=24");
        assertThat(RIGHTMOVE.preview(devon, List.of(), 0).urls()).hasSize(42).endsWith(DEVON + "&index=984");
        assertThat(RIGHTMOVE.preview(Map.of("region", "totnes"), List.of(), 5).urls())
                .containsExactly(SALE + "Totnes.html");
    }
}
