package dev.trawl.fetch.internal;

import dev.trawl.schemas.Problem;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Each origin's robots.txt: kept for a day once known, and fetched by one lane for all that need it meanwhile. */
final class RobotsCache {
    /** RFC 9309, section 2.4. */
    private static final long LIFETIME = Duration.ofHours(24).toNanos();

    private static final long MAX_BYTES = 32 << 20;

    /** The proxy is part of it, so that one search's proxy cannot set the rules for another search. */
    record Key(HttpUrl url, @Nullable String proxy) {}

    sealed interface Result {}

    /** @param sentAt when it was asked for, by the monotonic clock */
    record Known(Robots robots, long sentAt) implements Result {}

    /** Shared with those who waited for it, and never kept. */
    record Failed(Problem problem) implements Result {}

    /** The page that was fetching it has left, so another must. */
    record Abandoned() implements Result {}

    private final Lru<Key, Known> known =
            new Lru<>(MAX_BYTES, entry -> entry.robots().bytes());
    private final Map<Key, CompletableFuture<Result>> pending = new HashMap<>();

    /** The result, now or to come, or null where nobody has asked for it. */
    synchronized @Nullable CompletableFuture<Result> find(Key key, long now) {
        Known entry = known.get(key);
        return entry != null && now - entry.sentAt() < LIFETIME
                ? CompletableFuture.completedFuture(entry)
                : pending.get(key);
    }

    /** Takes on the fetch, which the caller must then {@link #settle}. Null if someone else came first. */
    synchronized @Nullable CompletableFuture<Result> claim(Key key, long now) {
        return find(key, now) == null ? pending.computeIfAbsent(key, unused -> new CompletableFuture<>()) : null;
    }

    /** Only the first result of a claim counts. */
    void settle(Key key, CompletableFuture<Result> claim, Result result) {
        synchronized (this) {
            if (!pending.remove(key, claim)) {
                return;
            }
            if (result instanceof Known entry) {
                known.put(key, entry);
            }
        }
        // Outside the lock, since this wakes the waiting lanes.
        claim.complete(result);
    }
}
