package dev.trawl.fetch.internal;

import dev.trawl.schemas.Problem;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * What one HTTP request brought back.
 *
 * @param sentAt when it went out, by the monotonic clock
 * @param status 0 where there was no answer
 * @param body as received, in the given {@code encodings}
 * @param cut whether the body went on past the limit
 * @param failure why there is no answer, or only part of a successful one
 */
record Reply(
        HttpUrl url,
        long sentAt,
        Instant fetchedAt,
        long elapsedMillis,
        int status,
        Headers headers,
        ByteBuffer body,
        List<String> encodings,
        boolean cut,
        @Nullable Problem failure) {

    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    static boolean isRedirect(int status) {
        return REDIRECTS.contains(status);
    }

    static boolean isSuccess(int status) {
        return status / 100 == 2;
    }

    boolean throttled() {
        return status == 429 || (status == 503 && headers.get("Retry-After") != null);
    }

    /** Null unless this is a redirect to an http or https URL. */
    @Nullable
    HttpUrl location() {
        String header = isRedirect(status) ? headers.get("Location") : null;
        HttpUrl location = header == null || header.isBlank() ? null : url.resolve(header);
        return location == null ? null : location.newBuilder().fragment(null).build();
    }
}
