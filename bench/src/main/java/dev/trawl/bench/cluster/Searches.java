package dev.trawl.bench.cluster;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.trawl.bench.harness.Timings;
import dev.trawl.bench.harness.Wait;
import dev.trawl.client.Search;
import dev.trawl.client.Trawl;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Searches through the Java library, for one listing from each page. */
final class Searches implements AutoCloseable {
    private static final String DEFINITION = """
            name: bench
            pages:
              page:
                fields: {url: {page: url}, title: {css: h1, required: true}}
            """;

    private final Trawl trawl;

    Searches(Services services) {
        trawl = Trawl.connect(services.bootstrap());
    }

    /** Starts one with no limit on its rate. */
    Search start(List<String> urls, int concurrency) {
        return trawl.search(SearchRequest.newBuilder()
                .setDefinition(DEFINITION)
                .setUrls(urls)
                .setRate(0.0)
                .setConcurrency(concurrency)
                .build());
    }

    /** The time from submitting a search to having all its listings and its final status. */
    Duration time(List<String> urls, int concurrency) throws Exception {
        return Timings.time(() -> expect(urls.size(), start(urls, concurrency), Stream::count));
    }

    /** Reads the search's listings, and fails unless they come to the expected count. */
    static void expect(long expected, Search search, ToLongFunction<Stream<Listing>> count) throws Exception {
        long found = CompletableFuture.supplyAsync(() -> {
                    try (Stream<Listing> listings = search.listings()) {
                        return count.applyAsLong(listings);
                    }
                })
                .get(Wait.PATIENCE.toSeconds(), SECONDS);
        if (found != expected) {
            throw new IllegalStateException("a search gave " + found + " listings, not " + expected);
        }
    }

    @Override
    public void close() {
        trawl.close();
    }
}
