package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a whole search meets a server that misbehaves. */
class HttpCasesTest {
    private static Command.Result searchUrls(String options, String... urls) {
        Object[] starts =
                Arrays.stream(urls).flatMap(url -> Stream.of("--url", url)).toArray();
        return Command.run("search --rate 0 --bootstrap " + SharedCluster.bootstrap() + " " + options, starts);
    }

    @Test
    void skipsAPageThatRedirectsOffTheSite() {
        try (TestSite b = new TestSite(request -> request.sendResults(1));
                TestSite a = new TestSite(request -> {
                    if (request.page() == 2) {
                        request.send(302, "", "Location", b.url());
                    } else {
                        request.sendResults(3);
                    }
                })) {
            Command.Result result = Command.search(a, "--pages all");

            assertThat(b.requests).isEmpty();
            assertThat(result.ids()).hasSize(48);
            assertThat(result.err()).contains("1 skipped", "not one of the site's hosts");
        }
    }

    @Test
    void showsAnAllowedHostNeitherTheHeadersNorTheCookiesOfAnother() {
        try (TestSite b = new TestSite(request -> request.sendResults(1));
                TestSite a = new TestSite(
                        request -> request.send(302, "", "Location", b + "/moved", "Set-Cookie", "session=a"))) {
            Command.Result result = searchUrls("--header X-Key:k", a + "/find.html", b + "/find.html");

            assertThat(result.code()).as(result.err()).isZero();
            assertThat(a.requests.get(0).headers()).containsKey("X-key");
            assertThat(b.requests)
                    .filteredOn(request -> request.path().equals("/moved"))
                    .singleElement()
                    .satisfies(request -> assertThat(request.headers()).doesNotContainKeys("X-key", "Cookie"));
        }
    }

    @Test
    void namesItselfAndKeepsTheSitesCookies() {
        try (TestSite site = new TestSite(request -> request.sendResults(2, "Set-Cookie", "session=1"))) {
            Command.search(site, "--pages 2 --user-agent", "me@example.org");

            assertThat(site.requests.get(1).headers().getFirst("Cookie")).isEqualTo("session=1");
            assertThat(site.requests.get(1).headers().getFirst("User-Agent")).startsWith("me@example.org Trawl/");
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 2000", "date, 1000", "0, 0", "soon, 0"})
    void waitsAsToldByRetryAfterAndGetsEveryPage(String header, long leastMillis) {
        AtomicBoolean told = new AtomicBoolean();
        try (TestSite site = new TestSite(request -> {
            if (request.page() == 2 && !told.getAndSet(true)) {
                String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                        Instant.now().plusSeconds(3).atOffset(ZoneOffset.UTC));
                request.send(429, "", "Retry-After", header.equals("date") ? date : header);
            } else {
                request.sendResults(5);
            }
        })) {
            Command.Result result = Command.search(site, "--pages all --concurrency 1");

            assertThat(result.ids()).isEqualTo(TestSite.ids(5));
            assertThat(site.requests).hasSize(6);
            assertThat(Duration.ofNanos(site.requests.get(2).atNanos()
                                    - site.requests.get(1).atNanos())
                            .toMillis())
                    .isGreaterThanOrEqualTo(leastMillis);
        }
    }

    @Test
    void slowsDownForAHostThatSays429AboveTwoASecond() {
        Deque<Long> served = new ArrayDeque<>();
        try (TestSite site = new TestSite(request -> {
            synchronized (served) {
                served.removeIf(at -> request.atNanos() - at > 1_000_000_000L);
                if (served.size() >= 2) {
                    request.send(429, "");
                } else {
                    served.add(request.atNanos());
                    request.sendResults(10);
                }
            }
        })) {
            Command.Result result = Command.search(site, "--pages all --concurrency 4");

            assertThat(result.ids()).isEqualTo(TestSite.ids(10));
            assertThat(result.err()).contains("slow down");
            assertThat(site.requests.size()).isLessThan(25);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {500, 429, 0})
    void fetchesNoPageWhileRobotsTxtIsUnknown(int status) {
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            site.robots = status == 0 ? request -> TestSite.stall() : request -> request.send(status, "");
            Command.Result result = Command.search(site, "--retries 0 --request-timeout 500ms");

            assertThat(result.code()).isEqualTo(1);
            assertThat(result.err()).contains("robots.txt");
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void failsWhenRobotsTxtBansTheSearch() {
        try (TestSite site = new TestSite(request -> request.sendResults(1))) {
            site.robots = request -> request.send(200, "User-agent: Trawl\nDisallow: /property-for-sale/\n");
            Command.Result result = Command.search(site, "");

            assertThat(result.code()).isEqualTo(1);
            assertThat(result.err()).contains("robots.txt");
            assertThat(site.requests).isEmpty();
        }
    }

    @Test
    void keepsToACrawlDelay() {
        try (TestSite site = new TestSite(request -> request.sendResults(3))) {
            site.robots = request -> request.send(200, "User-agent: *\nCrawl-delay: 0.5\n");
            Command.search(site, "--pages all --concurrency 8");

            assertThat(Duration.ofNanos(site.requests.get(2).atNanos()
                            - site.requests.get(0).atNanos()))
                    .isGreaterThan(Duration.ofMillis(900));
        }
    }

    @Test
    void failsOnlyThePageThatExpandsTo200Megabytes() throws IOException {
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bomb)) {
            for (int i = 0; i < 200; i++) {
                gzip.write(new byte[1 << 20]);
            }
        }
        try (TestSite site = new TestSite(request -> {
            if (request.page() == 2) {
                request.send(200, bomb.toByteArray(), "Content-Encoding", "gzip");
            } else {
                request.sendResults(3);
            }
        })) {
            Command.Result result = Command.search(site, "--pages all");

            assertThat(result.code()).isEqualTo(3);
            assertThat(result.ids()).hasSize(48);
            assertThat(result.err()).contains("20 MB", "--max-page-size");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void endsARequestThatTricklesOrFallsSilent(boolean trickles) {
        try (TestSite site = new TestSite(request -> {
            request.exchange().sendResponseHeaders(200, 0);
            while (trickles) {
                request.exchange().getResponseBody().write('x');
                request.exchange().getResponseBody().flush();
                Thread.sleep(100);
            }
            TestSite.stall();
        })) {
            Command.Result result = Command.search(site, "--retries 0 --request-timeout 700ms");

            assertThat(result.code()).isEqualTo(1);
            assertThat(result.err()).contains("--request-timeout");
        }
    }

    @Test
    void deliversThreeMegabytesThatDoNotCompress() {
        byte[] noise = new byte[3 << 20];
        new Random(1).nextBytes(noise);
        String page = "<!--" + java.util.Base64.getEncoder().encodeToString(noise) + "-->" + TestSite.results(1, 1);
        try (TestSite site = new TestSite(request -> request.send(200, page))) {
            assertThat(Command.search(site, "").ids()).isEqualTo(TestSite.ids(1));
        }
    }

    @Test
    void isPartialWhenOnePageAlwaysAnswers500() {
        try (TestSite site = new TestSite(
                request -> request.send(request.page() == 7 ? 500 : 200, TestSite.results(request.page(), 20)))) {
            Command.Result result = Command.search(site, "--pages all --retries 1");

            assertThat(result.code()).isEqualTo(3);
            assertThat(result.ids()).hasSize(19 * 24);
            assertThat(result.err()).contains("index=144 failed", "500", "19 read, 1 failed");
            assertThat(site.requests).hasSize(21);
        }
    }

    @Test
    void refusesAnAddressThatTheClusterDoesNotAllow() {
        try (TestSite site = new TestSite("127.0.0.2", request -> request.sendResults(1))) {
            Command.Result result = Command.search(site, "");

            assertThat(result.code()).isEqualTo(1);
            assertThat(result.err()).contains("--allow-network");
            assertThat(site.requests).isEmpty();
        }
    }
}
