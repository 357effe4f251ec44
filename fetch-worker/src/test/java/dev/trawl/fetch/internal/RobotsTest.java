package dev.trawl.fetch.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RobotsTest {
    private static final HttpUrl URL = HttpUrl.get("http://shop.example/robots.txt");

    @ParameterizedTest
    @CsvSource({"2, 2000", "0.5, 500", "86400, 86400000", "-3, 0", "soon, 0"})
    void readsACrawlDelayOfAnyLengthAsADelay(String value, long millis) {
        Robots robots = Robots.parse(URL, UTF_8.encode("User-agent: *\nDisallow: /no\nCrawl-delay: " + value), "trawl");

        assertThat(robots.crawlDelayMillis()).isEqualTo(millis);
        assertThat(robots.ruleAgainst(URL.resolve("/yes"))).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/no/a|b", "/no/[1]?q={x}^", "/no/100%", "/%6Eo"})
    void appliesRulesToUrlsWithOddCharacters(String path) {
        Robots robots = Robots.parse(URL, UTF_8.encode("\uFEFFUser-agent: *\r\nDisallow: /no\r\n"), "trawl");

        assertThat(robots.ruleAgainst(URL.resolve(path))).isEqualTo("Disallow: /no");
    }

    @Test
    void forgetsTheRulesAfterADay() {
        RobotsCache cache = new RobotsCache();
        RobotsCache.Key key = new RobotsCache.Key(URL, null);
        cache.settle(key, cache.claim(key, 0), new RobotsCache.Known(Robots.ALLOW_ALL, 0));

        assertThat(cache.find(key, Duration.ofHours(23).toNanos())).isCompleted();
        assertThat(cache.find(key, Duration.ofHours(24).toNanos())).isNull();
    }

    /** docs/fetching.md gives the reason for each difference. */
    @Test
    @Tag("real-pages")
    void agreesWithGooglesCasesButForTheListedOnes() throws IOException {
        Path file = Path.of(System.getProperty("trawl.root"), "../shared/data/formats/robots-cases.json");
        assumeTrue(Files.exists(file), "Google's robots.txt cases are absent");
        List<String> differing = new ArrayList<>();
        int count = 0;
        for (JsonNode test : new ObjectMapper().readTree(file.toFile())) {
            if (test.get("google_specific").asBoolean()) {
                continue;
            }
            count++;
            byte[] text =
                    Base64.getDecoder().decode(test.get("robotstxt_base64").asText());
            String agent = test.get("useragent").asText();
            HttpUrl url = HttpUrl.get(test.get("url").asText());
            Robots robots = Robots.parse(URL, ByteBuffer.wrap(text), agent.toLowerCase(Locale.ROOT));
            if ((robots.ruleAgainst(url) == null) != test.get("allowed").asBoolean()) {
                differing.add(agent + " " + url.encodedPath());
            }
        }

        assertThat(count).isEqualTo(378);
        assertThat(differing)
                .containsExactlyInAnyOrder(
                        "FooBot /foo/bar/%E3%83%84",
                        "FooBot /foo/bar/%E3%83%84",
                        "FooBot /foo/bar/baz",
                        "asdfbot /robots.txt",
                        "BarBot /robots.txt",
                        "AB /robots.txt",
                        "XYZ /robots.txt",
                        "AB42bot /foo/bar",
                        "AB42bot /");
    }
}
