package dev.trawl.fetch.internal;

import static dev.trawl.fetch.internal.Site.after;
import static dev.trawl.fetch.internal.Site.answer;
import static dev.trawl.fetch.internal.Site.redirect;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PacingTest extends OnLoopback {
    @Test
    void keepsTheGapBetweenRobotsRedirectsAndPages() {
        a.on("/1", redirect("/2"));
        PageUrl page = page(a.url("/1"));
        page.setGapMicros(150_000);
        long before = System.nanoTime();

        fetch(page);
        fetch(page);

        assertThat(a.uris()).containsExactly("/robots.txt", "/1", "/2", "/1", "/2");
        for (int i = 0; i < a.requests.size(); i++) {
            assertThat(a.requests.get(i).at() - before).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(150L * i));
        }
    }

    @Test
    void keepsACrawlDelayFromRobotsToTheFirstPageOfAnyLane() {
        fetch(b.url("/loads-the-client"));
        a.on("/robots.txt", answer(200, "User-agent: *\nCrawl-delay: 0.4\nDisallow: /no"));
        long before = System.nanoTime();

        assertThat(fetch(a.url("/no")).getCrawlDelayMs()).isEqualTo(400);
        fetch(page(a.url("/1"), 1));
        fetch(page(a.url("/2"), 1));

        assertThat(a.requests.get(1).at() - before).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(400));
        assertThat(a.requests.get(2).at() - before).isGreaterThanOrEqualTo(MILLISECONDS.toNanos(800));
    }

    @Test
    void finishesAFastHostBehindAThousandPagesOfASlowOne() {
        newWorker(LOOPBACK, 1);
        a.on("/robots.txt", answer(200, "User-agent: *\nCrawl-delay: 600"));
        var slow = IntStream.range(0, 1000)
                .mapToObj(i -> submit(page(a.url("/" + i))))
                .toList();
        var fast = IntStream.range(0, 50)
                .mapToObj(i -> submit(page(b.url("/" + i))))
                .toList();

        assertThat(fast).allSatisfy(page -> assertThat(page.join().getProblem()).isNull());
        assertThat(slow).noneMatch(CompletableFuture::isDone);
        assertThat(a.uris()).containsExactly("/robots.txt");
    }

    @Test
    void hasNoMoreRequestsInFlightThanConnections() {
        newWorker(LOOPBACK, 3);
        CountDownLatch gate = new CountDownLatch(1);
        a.on("/p", after(gate, answer(200, "late")));
        var pages = IntStream.range(0, 20)
                .mapToObj(lane -> submit(page(a.url("/p"), lane)))
                .toList();

        await().during(Duration.ofMillis(200)).until(() -> a.requests.size() == 1 + 3);
        gate.countDown();

        assertThat(pages)
                .allSatisfy(page -> assertThat(page.join().getProblem()).isNull());
    }

    @Test
    void handsBackAThrottledHostsPagesWhileOthersGoOn() {
        a.on("/busy", answer(429, "", "Retry-After", "120"));
        fetch(page(a.url("/first"), 1));
        PageUrl waiting = page(a.url("/waiting"), 1);
        waiting.setGapMicros(3_600_000_000L);
        CompletableFuture<RawPage> handedBack = submit(waiting);
        PageUrl later = page(a.url("/later"));
        later.setEpoch(5);

        assertThat(fetch(a.url("/busy")).getProblem().getRetryAfterMs()).isEqualTo(120_000);

        assertProblem(handedBack.join(), Cause.HELD, "slow down");
        assertThat(handedBack.join().getCrawlDelayMs()).isZero();
        assertProblem(fetch(later), Cause.HELD, "slow down");
        assertThat(fetch(b.url("/p")).getProblem()).isNull();
        assertThat(a.uris()).containsExactly("/robots.txt", "/first", "/busy");
    }

    @Test
    void asksOnceWhenA503SaysToRetryAtOnce() {
        a.on("/p", answer(503, "", "Retry-After", "0"));

        assertProblem(fetch(a.url("/p")), Cause.THROTTLED, "503 for the page");
        assertThat(a.uris()).containsExactly("/robots.txt", "/p");
    }

    @Test
    void stopsAskingAfterThreeRefusals() {
        CountDownLatch gate = new CountDownLatch(1);
        a.on("/p", after(gate, answer(403, "no")));
        var pages =
                IntStream.range(0, 10).mapToObj(i -> submit(page(a.url("/p")))).toList();
        gate.countDown();

        assertThat(pages.subList(3, 10)).allSatisfy(page -> assertProblem(page.join(), Cause.HELD, "refused"));
        assertThat(a.requests).hasSize(1 + 3);
    }
}
