package dev.trawl.app.options;

import static java.util.Objects.requireNonNull;

import dev.trawl.app.node.LocalNode;
import dev.trawl.query.ListingIndex;
import dev.trawl.schemas.internal.index.IndexAddress;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.sink.internal.index.IndexStore;
import dev.trawl.sink.internal.store.Store;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which Elasticsearch or OpenSearch index to use. */
public final class IndexOptions {
    private static final String LOCAL = "local";

    @Option(
            names = "--index",
            paramLabel = "URL|local",
            order = 520,
            description = {
                "An Elasticsearch or OpenSearch index, as http(s)://[USER:PASSWORD@]HOST:PORT/INDEX. local runs a node in the data folder."
            })
    private @Nullable String index;

    @Option(names = "--index-api-key", paramLabel = "KEY", order = 521, description = "Log in to it with this API key.")
    private @Nullable String apiKey;

    @Option(
            names = "--index-ca",
            paramLabel = "FILE",
            order = 522,
            description = "Trust the certificates in this PEM file for it.")
    private @Nullable Path ca;

    public boolean isGiven() {
        return index != null;
    }

    /** Whether {@link #openClient} gives the data folder's own index. */
    public boolean isLocal() {
        return index == null || index.equals(LOCAL);
    }

    /** The index at the URL that was given, for searching. */
    public ListingIndex openListings() {
        return ListingIndex.at(requireNonNull(index), apiKey, ca);
    }

    /** Empty without --index. Nothing is reached or started until the store is used. */
    public Optional<Store> openStore(CommonOptions common) {
        return isGiven() ? Optional.of(new IndexStore(openClient(common))) : Optional.empty();
    }

    /** Without --index, the local one. Its node starts with the first call, and stops when the client is closed. */
    public IndexClient openClient(CommonOptions common) {
        if (index == null || index.equals(LOCAL)) {
            return new LocalNode(common.dataDirOrDefault()).client();
        }
        return new IndexClient(IndexAddress.parse(index, apiKey, ca));
    }
}
