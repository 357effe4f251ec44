package dev.trawl.fetch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import java.time.Instant;
import okhttp3.Headers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoldsTest {
    private static final long SECOND = 1_000_000_000;
    private static final Problem REFUSED = new Problem(Cause.REFUSED, "no", null, null);

    private final Holds holds = new Holds();

    @ParameterizedTest
    @CsvSource({
        // Retry-After, the next page's epoch, when it comes, whether it is held
        ", 3, 1, true", ", 2, 1, true", ", 4, 0, false", ", 3, 2, false",
        "0, 3, 1, true", "0, 4, 0, false", "10000, 4, 9, true", "10000, 3, 10, false"
    })
    void holdsAHostAfterAThrottleInEpochThree(Long retryAfter, int epoch, long second, boolean held) {
        holds.record(page("one", 3), new Problem(Cause.THROTTLED, "slow", retryAfter, null), 0);

        assertThat(holds.against(page("two", epoch), second * SECOND) != null).isEqualTo(held);
    }

    @Test
    void holdsOnlyTheRefusedSearchAndOnlyAfterThreeRunning() {
        PageUrl page = page("one", 0);
        holds.record(page, REFUSED, 0);
        holds.record(page, null, 0);
        holds.record(page, REFUSED, 0);
        holds.record(page, REFUSED, 0);
        assertThat(holds.against(page, 0)).isNull();

        holds.record(page, REFUSED, 0);

        assertThat(holds.against(page, SECOND).getRetryAfterMs()).isEqualTo(1000);
        assertThat(holds.against(page("two", 0), SECOND)).isNull();
        assertThat(holds.against(page, 2 * SECOND)).isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "7 | 7000",
                "0 | 0",
                "1.5 | 1500",
                "soon |",
                "-5 |",
                "99999999999999999999999 | 31536000000",
                "Sun, 06 Nov 1994 08:50:07 GMT | 30000",
                "Sunday, 06-Nov-94 08:50:07 GMT | 30000",
                "Sun Nov  6 08:50:07 1994 | 30000",
                "Sun, 06 Nov 1994 08:00:00 GMT | 0"
            })
    void readsRetryAfterAgainstTheHostsOwnClock(String value, Long millis) {
        Headers headers = Headers.of("Date", "Sun, 06 Nov 1994 08:49:37 GMT", "Retry-After", value);

        assertThat(RetryAfter.millis(headers, Instant.now())).isEqualTo(millis);
    }

    private static PageUrl page(String search, int epoch) {
        PageUrl page = OnLoopback.page("http://shop.example/");
        page.setSearchId(search);
        page.setEpoch(epoch);
        return page;
    }
}
