package dev.trawl.query;

import dev.trawl.query.internal.Scroll;
import dev.trawl.query.internal.Searcher;
import dev.trawl.schemas.internal.index.IndexAddress;
import dev.trawl.schemas.internal.index.IndexClient;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An Elasticsearch or OpenSearch index that Trawl has filled. Any thread may use it. A wrong query is an {@link
 * IllegalArgumentException}, and an index that cannot answer is a {@link QueryException}.
 */
public final class ListingIndex implements AutoCloseable {
    private final IndexClient client;
    private final Searcher searcher;

    private ListingIndex(IndexClient client) {
        this.client = client;
        searcher = new Searcher(client);
    }

    /** The URL is {@code http(s)://[user:password@]host:port/INDEX}. */
    public static ListingIndex at(String url) {
        return at(url, null, null);
    }

    /** With an API key, and the PEM file of the authority that signed the server's certificate. */
    public static ListingIndex at(String url, @Nullable String apiKey, @Nullable Path ca) {
        return new ListingIndex(new IndexClient(IndexAddress.parse(url, apiKey, ca)));
    }

    /** One page of hits, and the figures. */
    public Results search(Query query) {
        return searcher.prepare(query.options).search();
    }

    /** Every hit, a page in memory at a time. Close it to release the engine's cursor. It throws if hits are lost. */
    public Stream<Hit> all(Query query) {
        Scroll scroll =
                searcher.prepare(query.options.with("highlight", "false")).scroll();
        return scroll.hits().onClose(scroll::close);
    }

    /** The query's text with its last word completed in the ways that find something, commonest first. */
    public List<String> suggest(Query query) {
        return searcher.complete(query.options);
    }

    /** The JSON that {@link #search} sends. */
    public String dsl(Query query) {
        return searcher.prepare(query.options).dsl(false);
    }

    @Override
    public void close() {
        client.close();
    }
}
