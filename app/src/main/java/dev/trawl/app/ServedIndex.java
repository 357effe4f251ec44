package dev.trawl.app;

import static java.util.Objects.requireNonNull;

import dev.trawl.app.node.LocalNode;
import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.options.IndexOptions;
import dev.trawl.query.ListingIndex;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.index.IndexException;
import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.Sink;
import dev.trawl.sink.internal.store.Store;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The index that {@code serve} searches. It is filled here too, unless both it and the cluster are someone else's. */
final class ServedIndex implements AutoCloseable {
    private final @Nullable LocalNode node;
    private final ListingIndex listings;
    private final Store store;
    private final @Nullable Stage sink;

    ServedIndex(IndexOptions options, CommonOptions common, Pipeline pipeline) throws IOException {
        node = options.isLocal() ? new LocalNode(common.dataDirOrDefault()) : null;
        try {
            listings = node == null ? options.openListings() : ListingIndex.at(node.url() + "/" + LocalNode.INDEX);
        } catch (IndexException e) {
            requireNonNull(node).close();
            throw new IOException(e.getMessage(), e);
        }
        store = options.openStore(common).orElseThrow();
        sink = pipeline.isLocal() || node != null
                ? Sink.start(
                        pipeline.cluster(),
                        List.of(),
                        List.of(store),
                        new ExportOptions(List.of(), false, false, null, false))
                : null;
    }

    ListingIndex listings() {
        return listings;
    }

    CompletableFuture<Void> stopped() {
        return sink == null ? new CompletableFuture<>() : sink.stopped();
    }

    @Override
    public void close() {
        try (node;
                listings;
                store) {
            if (sink != null) {
                sink.close();
            }
        }
    }
}
