package dev.trawl.fetch.internal;

import static dev.trawl.fetch.internal.Site.answer;
import static dev.trawl.fetch.internal.Site.redirect;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedirectsTest extends OnLoopback {
    @Test
    void followsHopsOnTheSameHostWithTheirCookies() {
        a.on("/dir/old", answer(301, "", "Location", "new?x=1#top", "Set-Cookie", "seen=1"));

        RawPage raw = fetch(a.url("/dir/old"));

        assertThat(raw.getProblem()).isNull();
        assertThat(raw.getFinalUrl()).isEqualTo(a.url("/dir/new?x=1"));
        assertThat(a.header("Cookie")).isEqualTo("seen=1");
    }

    @Test
    void sendsAnotherHostNothingAndLaterNoneOfTheFirstHostsCookies() {
        a.on("/p", answer(302, "", "Location", b.url("/q"), "Set-Cookie", "secret=1"));

        RawPage moved = fetch(a.url("/p"));

        assertProblem(moved, Cause.MOVED, b.host());
        assertThat(moved.getProblem().getLocation()).isEqualTo(b.url("/q"));
        assertThat(moved.getCookies()).hasSize(1);
        assertThat(b.requests).isEmpty();

        PageUrl next = page(b.url("/q"));
        next.setCookies(moved.getCookies());
        fetch(next);
        assertThat(b.header("Cookie")).isNull();
    }

    @ParameterizedTest
    @CsvSource({"0, 11", "8, 3"})
    void endsALoopAfterTenHopsInAll(int earlier, int requests) {
        a.on("/p", redirect("/p"));
        PageUrl page = page(a.url("/p"));
        page.setRedirects(earlier);

        assertProblem(fetch(page), Cause.TOO_MANY_REDIRECTS, "10 times");
        assertThat(a.uris()).filteredOn("/p"::equals).hasSize(requests);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "mailto:someone@example.invalid", "ftp://example.invalid/", "http://"})
    void failsARedirectToNoWebAddress(String location) {
        a.on("/p", redirect(location));

        assertProblem(fetch(a.url("/p")), Cause.HTTP_ERROR, "a redirect");
    }

    @Test
    void checksEachHopAgainstRobots() {
        a.on("/robots.txt", answer(200, "User-agent: *\nDisallow: /private"));
        a.on("/p", redirect("/private/p"));

        assertProblem(fetch(a.url("/p")), Cause.ROBOTS_DISALLOWED, "Disallow: /private");
        assertThat(a.uris()).containsExactly("/robots.txt", "/p");
    }

    @Test
    void keepsEveryRequestOnTheMirrorAndEveryAddressOnTheSite() {
        a.on("/robots.txt", redirect(b.url("/rules.txt")));
        a.on("/mirror/1", redirect(b.url("/2")));
        a.on("/mirror/2", redirect(a.url("/mirror/3?q=a%20b")));
        PageUrl page = page(b.url("/1?x=%2C"));
        page.setHost(a.host());
        page.getFetch().setBaseUrl(a.url("/mirror/"));

        assertThat(fetch(page).getFinalUrl()).isEqualTo(b.url("/3?q=a%20b"));
        assertThat(a.uris())
                .containsExactly(
                        "/robots.txt", "/mirror/rules.txt", "/mirror/1?x=%2C", "/mirror/2", "/mirror/3?q=a%20b");
        assertThat(b.requests).isEmpty();
    }
}
