package dev.trawl.sites.internal;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A definition's own choices for the settings of a request. Null leaves one to Trawl.
 *
 * @param pages result pages per start URL; 0 for all
 */
public record Defaults(
        @Nullable Integer pages,
        @Nullable Long maxListings,
        @Nullable Long maxPages,
        @Nullable Integer maxDepth,
        @Nullable Duration timeout,
        @Nullable Double rate,
        @Nullable Integer concurrency,
        Map<String, String> headers,
        @Nullable String proxy) {}
