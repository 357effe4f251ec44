package dev.trawl.sites.internal;

import static dev.trawl.sites.internal.Pages.RIGHTMOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URI;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlsTest {
    private static final String BASE = "https://a.example/b/c.html?q=1";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            d                         | https://a.example/b/d
            ../../../d/./e/..         | https://a.example/d/
            %2e%2E/d                  | https://a.example/d
            ?x=A^1                    | https://a.example/b/c.html?x=A%5E1
            '#top'                    | https://a.example/b/c.html?q=1
            //B.example:443           | https://b.example/
            https:d                   | https://a.example/b/d
            HTTP://u:p@b.example:81/  | http://b.example:81/
            \\d\\é f%                 | https://a.example/d/%C3%A9%20f%25
            //bücher.example          | https://xn--bcher-kva.example/
            http://[::1]:8080/a       | http://[::1]:8080/a
            javascript:go()           |
            http://                   |
            http://a b/               |
            http://a:99999/           |
            http://[1]/               |
            """)
    void resolvesAsABrowserDoes(String reference, String expected) {
        assertThat(Urls.resolve(BASE, reference).orElse(null)).isEqualTo(expected);
    }

    @Test
    void givesOneKeyToSpellingsOfOnePage() {
        assertThat(Urls.canonical("HTTP://A.example:80/%7ex?b=1,2&a=R^1&c=x+y#f"))
                .isEqualTo(Urls.canonical("http://a.example/~x?a=R%5e1&&c=x%20y&b=1%2C2"));
        assertThat(Urls.canonical("http://a.example/a%2Fb")).isNotEqualTo(Urls.canonical("http://a.example/a/b"));
        assertThat(Urls.canonical("http://a.example/?a=%2B")).isNotEqualTo(Urls.canonical("http://a.example/?a=+"));
    }

    @Test
    void namesAHostWithItsPortUnlessThatIsTheDefault() {
        assertThat(Urls.host("https://WWW.RIGHTMOVE.co.uk:443/x"))
                .isEqualTo("www.rightmove.co.uk")
                .matches(RIGHTMOVE::allowsHost);
        assertThat(Urls.host("http://www.rightmove.co.uk:443/"))
                .isEqualTo("www.rightmove.co.uk:443")
                .matches(host -> !RIGHTMOVE.allowsHost(host));
    }

    @Test
    void forgivesAPasteWithoutItsScheme() {
        assertThat(Urls.checked(" www.a.example/x y\r\n")).isEqualTo("https://www.a.example/x%20y");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "devon", "file:///a", "http:///a", "https://me:secret@a.example/", "http://a:0/"})
    void refusesWhatIsNotAWebAddress(String typed) {
        assertThatThrownBy(() -> Urls.checked(typed))
                .isInstanceOf(BadInputException.class)
                .hasMessageNotContaining("secret");
    }

    @Property(tries = 2000)
    void givesOnlyUrlsThatAreStableAndThatAStrictParserTakes(
            @ForAll
                    @Chars({
                        'a', 'E', '2', '/', '.', '?', '#', '%', '&', '=', '+', ' ', '\\', '[', ':', '@', 'é', '\t', '|'
                    })
                    @StringLength(max = 14)
                    String reference) {
        Urls.resolve(BASE, reference).ifPresent(url -> {
            assertThat(URI.create(url).getRawFragment()).isNull();
            assertThat(Urls.checked(url)).isEqualTo(url);
            assertThat(Urls.canonical(Urls.canonical(url))).isEqualTo(Urls.canonical(url));
        });
    }
}
