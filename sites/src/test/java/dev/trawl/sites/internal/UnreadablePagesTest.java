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
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import java.nio.ByteBuffer;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnreadablePagesTest {
    private static final String MODEL = model("1", 1, "", home(""));

    @Test
    void findsTheOneAssignmentAmongManyMentions() {
        String script = "<script>if (window.jsonModel == null) {} window.jsonModel = window.jsonModel || {};"
                + " window.jsonModel = {}; window.jsonModel.x = {a: 1}; window.jsonModel =\n" + MODEL
                + "; go({});</script>";
        assertThat(read(DEVON, script).listings()).hasSize(1);
    }

    @Test
    void findsTheScriptWhateverItsAttributesAndMentions() {
        String script = "<script>get(\"__NEXT_DATA__\")</script><div id=\"__NEXT_DATA__\">{</div>"
                + html(MODEL).replace("<script id=\"__NEXT_DATA__\"", "<SCRIPT nonce=x\n id='__NEXT_DATA__'");
        assertThat(read(DEVON, script).listings()).hasSize(1);
    }

    @Test
    void readsPastAByteThatIsNotUtf8() {
        assertThat(read(RIGHTMOVE.extract(page(DEVON, DEVON, 1, html(MODEL).getBytes(ISO_8859_1))))
                        .listings()
                        .get(0)
                        .getPrice())
                .isEqualByComparingTo("300000");
    }

    @Test
    void namesWhatItLookedForOnAnotherKindOfPage() {
        String agent = html("{}").replace("searchResults", "branch");
        assertThat(problem(DEVON, agent).getCause()).isEqualTo(Cause.UNREADABLE);
        assertThat(problem(DEVON, agent).getMessage()).contains("props.pageProps.searchResults", "window.jsonModel");
    }

    @Test
    void failsAModelThatIsCutShortAnywhere() {
        String whole = html(MODEL);
        int start = whole.indexOf(MODEL);
        for (int end = start; end < start + MODEL.length(); end++) {
            assertThat(problem(DEVON, whole.substring(0, end)).getMessage()).contains("cut short");
        }
    }

    @Test
    void refusesEndlessNesting() {
        assertThat(problem(DEVON, html("{\"x\":" + "[".repeat(100_000))).getMessage())
                .contains("nested too deeply");
    }

    @ParameterizedTest
    @CsvSource({"propertyUrl, url", "displayPrices, price_text", "displayAddress, address", "properties, properties"})
    void namesTheFieldThatStoppedMatching(String renamed, String named) {
        assertThat(problem(DEVON, html(MODEL.replace('"' + renamed + '"', "\"other\"")))
                        .getMessage())
                .contains('"' + named + '"', renamed);
    }

    @Test
    void failsAPageThatDoesNotSayHowManyResultsThereAre() {
        assertThat(problem(DEVON, html(MODEL.replace("resultCount", "a").replace("pagination", "b")))
                        .getMessage())
                .contains("resultCount");
    }

    @Test
    void dropsAndCountsOneOddItem() {
        Extraction.Read read = read(DEVON, html(model("2", 1, "", home(""), "{'advert':true}", home("'id':8"))));
        assertThat(read.listings()).hasSize(2);
        assertThat(read.dropped()).isEqualTo(Map.of("no id", 1L));
    }

    @Test
    void believesAnEmptyPageOnlyWhenTheCountAgrees() {
        assertThat(read(DEVON, html(model("0", 0, ""))).overview().getTotalResults())
                .isZero();
        assertThat(read(extract(DEVON + "&index=48", 3, html(model("48", 2, ""))))
                        .listings())
                .isEmpty();
        assertThat(problem(DEVON, html(model("48", 2, ""))).getMessage()).contains("counts 48 results");
        assertThat(problem(extract(DEVON + "&index=24", 2, html(model("48", 2, ""))))
                        .getCause())
                .isEqualTo(Cause.UNREADABLE);
        assertThat(problem(DEVON, html(model("", 0, ""))).getCause()).isEqualTo(Cause.UNREADABLE);
    }

    @Test
    void knowsTheNotFoundPageByItsAddressOrItsContent() {
        Page redirected = page(DEVON, "https://www.rightmove.co.uk/page-not-found", 1, new byte[0]);
        assertThat(problem(RIGHTMOVE.extract(redirected)).getCause()).isEqualTo(Cause.NOT_FOUND);
        assertThat(problem(DEVON, "<title>Page Not Found</title>").getCause()).isEqualTo(Cause.NOT_FOUND);
        assertThat(problem(null, "<h1 class=x>We couldn&#x27;t find that</h1>").getCause())
                .isEqualTo(Cause.NOT_FOUND);
        assertThat(problem(SALE + "Kardiff.html", "<h1>Not found</h1>").getMessage())
                .contains("\"Kardiff\"", "Did you mean \"Cardiff\"?");
    }

    @Test
    void tellsAChallengeFromAPageThatLoadsACaptcha() {
        assertThat(problem(DEVON, "<title>Just a moment...</title>").getCause()).isEqualTo(Cause.BLOCKED);
        assertThat(problem(DEVON, "<script>window._cf_chl_opt={}</script>").getCause())
                .isEqualTo(Cause.BLOCKED);
        String ordinary = "<title>Just a moment from the beach</title><script src=/recaptcha/api.js></script>"
                + "<script src=/cdn-cgi/challenge-platform/scripts/jsd/main.js></script>";
        assertThat(Challenges.isChallenge(ByteBuffer.wrap(ordinary.getBytes(UTF_8))))
                .isFalse();
    }

    @Property(tries = 1000)
    void explainsAnyDamagedPageInItsOwnWords(@ForAll @IntRange(max = 10_000) int place, @ForAll byte damage) {
        byte[] body = html(MODEL).getBytes(UTF_8);
        body[place % body.length] = damage;
        Extraction extraction = RIGHTMOVE.extract(page(DEVON, DEVON, 1, body));
        if (extraction instanceof Extraction.Unreadable unreadable) {
            assertThat(unreadable.problem().getMessage()).doesNotContain("Exception");
        } else {
            assertThat(read(extraction).listings()).hasSize(1);
        }
    }
}
