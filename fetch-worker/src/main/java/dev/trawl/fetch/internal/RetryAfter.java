package dev.trawl.fetch.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Pattern;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Reads the Retry-After header (RFC 9110, section 10.2.3). */
final class RetryAfter {
    /** Far past any wait that is worth keeping, and safe to add to a clock. */
    private static final long MAX_MILLIS = Duration.ofDays(365).toMillis();

    private static final Pattern SECONDS = Pattern.compile("\\d{1,40}(\\.\\d{1,20})?");

    private RetryAfter() {}

    /** Null where it is absent or junk. A date counts from the answer's own Date, since the host's clock may be off. */
    static @Nullable Long millis(Headers headers, Instant now) {
        String value = headers.get("Retry-After");
        if (value == null) {
            return null;
        }
        if (SECONDS.matcher(value).matches()) {
            return new BigDecimal(value)
                    .movePointRight(3)
                    .min(BigDecimal.valueOf(MAX_MILLIS))
                    .longValue();
        }
        Instant until = headers.getInstant("Retry-After");
        if (until == null) {
            return null;
        }
        Instant date = headers.getInstant("Date");
        long millis = until.toEpochMilli() - (date == null ? now : date).toEpochMilli();
        return Math.max(0, Math.min(millis, MAX_MILLIS));
    }
}
