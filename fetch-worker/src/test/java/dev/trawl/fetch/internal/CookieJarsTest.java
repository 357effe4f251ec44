package dev.trawl.fetch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CookieJarsTest {
    private static final HttpUrl SHOP = HttpUrl.get("https://www.shop.example/a/page");

    private Instant now = Instant.now();
    private final CookieJars jars = new CookieJars(() -> now);

    @ParameterizedTest
    @CsvSource({
        "k=1, https://www.shop.example/a/b, true",
        "k=1, http://www.shop.example/a/b, true",
        "k=1, https://www.shop.example/b, false",
        "k=1, https://img.shop.example/a, false",
        "k=1, https://www.shop.example:8443/a, false",
        "k=1; Domain=shop.example, https://img.shop.example/a, true",
        "k=1; Domain=shop.example, https://img.shop.example:8443/a, false",
        "k=1; Domain=other.example, https://other.example/a, false",
        "k=1; Secure, http://www.shop.example/a, false",
        "k=1; Max-Age=0, https://www.shop.example/a, false"
    })
    void sendsACookieOnlyWhereItBelongsOnThisWorkerOrTheNext(String header, String url, boolean sent) {
        receive(jars, header);
        CookieJars next = new CookieJars(() -> now);
        next.seed("search", HttpUrl.get(url), jars.report("search", SHOP));

        assertThat(jars.toSend("search", HttpUrl.get(url))).hasSize(sent ? 1 : 0);
        assertThat(next.toSend("search", HttpUrl.get(url))).hasSize(sent ? 1 : 0);
        assertThat(jars.toSend("another search", HttpUrl.get(url))).isEmpty();
    }

    @Test
    void keepsTheNewerOfItsOwnCookieAndThePages() {
        CookieJars other = new CookieJars(() -> now);
        receive(jars, "k=old");
        List<String> old = jars.report("search", SHOP);
        receive(other, "k=new");

        jars.seed("search", SHOP, other.report("search", SHOP));
        jars.seed("search", SHOP, old);
        assertThat(jars.toSend("search", SHOP)).extracting(Cookie::value).containsExactly("new");

        receive(jars, "k=; Max-Age=0");
        jars.seed("search", SHOP, old);
        assertThat(jars.toSend("search", SHOP)).isEmpty();
    }

    @Test
    void staysSmallAndKeepsTheNewest() {
        IntStream.range(0, 500).forEach(i -> receive(jars, "k" + i + "=" + "x".repeat(100)));

        assertThat(jars.toSend("search", SHOP)).hasSize(50);
        assertThat(String.join("", jars.report("search", SHOP)))
                .hasSizeLessThanOrEqualTo(5 << 10)
                .contains("k499=");
    }

    @Test
    void mergesTheUsersCookiesWithTheSites() {
        receive(jars, "k=site");
        var settings = OnLoopback.page(SHOP.toString()).getFetch();
        settings.setHeaders(Map.of("COOKIE", "k=user; lang=en;"));

        assertThat(RequestHeaders.of(settings, true, jars.toSend("search", SHOP), "gzip", Map.of())
                        .values("Cookie"))
                .containsExactly("lang=en; k=site");
    }

    private void receive(CookieJars into, String header) {
        now = now.plusMillis(1);
        into.receive("search", new Target(SHOP, null), List.of(header));
    }
}
