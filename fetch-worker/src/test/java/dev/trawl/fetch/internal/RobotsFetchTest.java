package dev.trawl.fetch.internal;

import static dev.trawl.fetch.internal.Site.after;
import static dev.trawl.fetch.internal.Site.answer;
import static dev.trawl.fetch.internal.Site.redirect;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobotsFetchTest extends OnLoopback {
    private static final String RULES =
            "User-agent: *\nDisallow: /\n\nUser-agent: Trawl\nDisallow: /no\nDisallow: /no/*.pdf$\n";

    @Test
    void obeysItsOwnGroupAndNamesTheRule() {
        a.on("/robots.txt", answer(200, RULES));

        assertProblem(fetch(a.url("/no/a.pdf")), Cause.ROBOTS_DISALLOWED, "(Disallow: /no/*.pdf$)");
        assertThat(fetch(a.url("/yes")).getProblem()).isNull();
        assertThat(a.uris()).containsExactly("/robots.txt", "/yes");
    }

    @ParameterizedTest
    @ValueSource(ints = {401, 403, 404, 410})
    void allowsAllWhereThereIsNone(int status) {
        a.on("/robots.txt", answer(status, RULES));

        assertThat(fetch(a.url("/no")).getProblem()).isNull();
    }

    @ParameterizedTest
    @CsvSource({"500, ROBOTS_UNAVAILABLE", "503, ROBOTS_UNAVAILABLE", "429, THROTTLED", "0, ROBOTS_UNAVAILABLE"})
    void fetchesNoPageUntilTheRulesAreKnown(int status, Cause cause) {
        fetch(b.url("/loads-the-client"));
        a.on("/robots.txt", status == 0 ? Site::stall : answer(status, ""));
        PageUrl first = page(a.url("/p"));
        first.getFetch().setRequestTimeoutMs(status == 0 ? 500 : 20_000);

        RawPage raw = fetch(first);

        assertProblem(raw, cause, "robots.txt");
        assertThat(raw.getCrawlDelayMs()).isNull();
        assertThat(a.uris()).containsExactly("/robots.txt");

        a.on("/robots.txt", answer(200, RULES));
        PageUrl again = page(a.url("/p"));
        again.setEpoch(1);
        assertThat(fetch(again).getProblem()).isNull();
    }

    @Test
    void sharesOneFetchAmongLanesThatHoldNoConnectionMeanwhile() {
        newWorker(LOOPBACK, 2);
        CountDownLatch gate = new CountDownLatch(1);
        a.on("/robots.txt", after(gate, answer(200, RULES)));
        var pages = IntStream.range(0, 8)
                .mapToObj(lane -> submit(page(a.url("/p"), lane)))
                .toList();

        assertThat(fetch(b.url("/p")).getProblem()).isNull();
        gate.countDown();

        assertThat(pages)
                .allSatisfy(page -> assertThat(page.join().getProblem()).isNull());
        assertThat(a.uris()).containsOnlyOnce("/robots.txt");
    }

    @Test
    void letsAnotherLaneAskWhenTheOneThatAskedIsRevoked() throws InterruptedException {
        a.on("/robots.txt", Site::stall);
        CompletableFuture<RawPage> revoked = submit(page(a.url("/0"), 0));
        await().until(() -> !a.requests.isEmpty());
        CompletableFuture<RawPage> kept = submit(page(a.url("/1"), 1));
        a.on("/robots.txt", answer(200, RULES));

        dispatcher.drop(job -> job.partition() == 0, Duration.ZERO);

        assertThat(kept.join().getProblem()).isNull();
        assertThat(revoked).isNotDone();
    }

    @Test
    void followsARedirectToAnotherHostWithoutTheUsersHeaders() {
        a.on("/robots.txt", redirect(b.url("/rules")));
        b.on("/rules", answer(200, RULES));
        PageUrl page = page(a.url("/no"));
        page.getFetch().setHeaders(Map.of("X-Key", "secret", "Cookie", "a=1"));

        assertProblem(fetch(page), Cause.ROBOTS_DISALLOWED, a.host());
        assertThat(a.header("X-Key")).isEqualTo("secret");
        assertThat(b.header("X-Key")).isNull();
        assertThat(b.header("Cookie")).isNull();
    }

    @Test
    void takesMoreThanFiveRedirectsAsNoFile() {
        a.on("/robots.txt", redirect("/robots.txt"));

        assertThat(fetch(a.url("/p")).getProblem()).isNull();
        assertThat(a.uris()).filteredOn("/robots.txt"::equals).hasSize(6);
    }

    @Test
    void readsTheWholeLinesOfTheFirst500Kibibytes() {
        String start = "User-agent: *\nDisallow: /no\n#";
        String padding = "x".repeat(Robots.MAX_BYTES - start.length() - "\nDisallow: /".length());
        a.on("/robots.txt", answer(200, start + padding + "\nDisallow: /late\n" + "# more\n".repeat(100_000)));

        assertProblem(fetch(a.url("/no")), Cause.ROBOTS_DISALLOWED, "/no");
        assertThat(fetch(a.url("/yes")).getProblem()).isNull();
    }
}
