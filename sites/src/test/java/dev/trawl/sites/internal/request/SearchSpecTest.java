package dev.trawl.sites.internal.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.SearchRequest;
import dev.trawl.sites.internal.BadInputException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchSpecTest {
    private static SearchSpec spec(Consumer<SearchRequest> settings) {
        SearchRequest request = SearchRequest.newBuilder().build();
        settings.accept(request);
        return SearchSpec.of(request);
    }

    private static void assertRefused(Consumer<SearchRequest> settings, String message) {
        assertThatThrownBy(() -> spec(settings))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void takesTheSitesDefaults() {
        SearchSpec spec = spec(request -> {});
        assertThat(List.of(spec.pages(), spec.concurrency(), spec.fetch().getRetries()))
                .containsExactly(1, 2, 3);
        assertThat(spec.rate()).isEqualTo(1);
    }

    @Test
    void refusesNumbersOutOfRange() {
        assertRefused(request -> request.setRate(-1.0), "--rate");
        assertRefused(request -> request.setRate(Double.NaN), "--rate");
        assertRefused(request -> request.setConcurrency(0), "--concurrency is 0. It must be from 1 to 256.");
        assertRefused(request -> request.setPages(-1), "--pages");
        assertRefused(request -> request.setTimeoutMs(Long.MAX_VALUE), "--timeout");
    }

    @Test
    void refusesHeadersThatDisguiseTrawlOrBreakOutOfTheirLine() {
        assertRefused(request -> request.setHeaders(Map.of("USER-AGENT", "Browser")), "always names itself");
        assertRefused(request -> request.setHeaders(Map.of("X-Key", "hunter2\r\nHost: b")), "one line");
        assertRefused(request -> request.setUserAgent("a\nb"), "one line");
    }

    @Test
    void keepsPasswordsOutOfItsMessages() {
        assertRefused(request -> request.setProxy("socks5://me:hunter2@proxy.test"), "--proxy");
        assertRefused(request -> request.setBaseUrl("http://me:hunter2@mirror.test"), "--base-url");
    }

    @ParameterizedTest
    @CsvSource({"500ms, 500", "30s, 30000", "30, 30000", "1.5 MIN, 90000", "1h, 3600000"})
    void readsDurations(String text, long millis) {
        assertThat(Units.duration(text)).isEqualTo(Duration.ofMillis(millis));
    }

    @ParameterizedTest
    @CsvSource({"20MB, 20971520", "1.5kib, 1536", "100, 100"})
    void readsSizes(String text, long bytes) {
        assertThat(Units.bytes(text)).isEqualTo(bytes);
    }
}
