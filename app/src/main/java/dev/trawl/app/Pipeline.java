package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.client.TrawlException;
import dev.trawl.client.internal.Connection;
import dev.trawl.embedded.internal.BrokerException;
import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.embedded.internal.LocalPipeline;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.SchemaRegistry;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The pipeline that a command uses: the cluster at --bootstrap, or else one in this process. */
final class Pipeline implements AutoCloseable {
    private final Cluster cluster;
    private final Connection connection;
    private final @Nullable LocalPipeline local;
    private final boolean ownsProcess;

    private Pipeline(Cluster cluster, Connection connection, @Nullable LocalPipeline local, boolean ownsProcess) {
        this.cluster = cluster;
        this.connection = connection;
        this.local = local;
        this.ownsProcess = ownsProcess;
    }

    static Pipeline remote(Invocation invocation, Cluster cluster) {
        return new Pipeline(
                cluster, invocation.interruption().interruptibly(() -> Connection.open(cluster)), null, false);
    }

    static Pipeline local(Invocation invocation, LocalPipeline local) {
        return new Pipeline(local.cluster(), Connection.toReady(local.cluster()), local, invocation.ownsProcess());
    }

    /** For a command about earlier searches. In a data folder it starts only the broker, so nothing is fetched. */
    static Pipeline toRead(Invocation invocation, CommonOptions common) {
        Optional<Cluster> cluster = common.cluster();
        if (cluster.isPresent()) {
            return remote(invocation, cluster.get());
        }
        Path folder = common.dataDirOrDefault();
        if (!DataFolder.exists(folder)) {
            throw new IllegalArgumentException("There are no searches in " + folder
                    + ". Give --bootstrap for a cluster, or the --data-dir that a search was run with.");
        }
        SchemaRegistry registry = common.registry();
        return local(invocation, LocalPipeline.brokerOnly(DataFolder.open(folder), common.topicPrefix(), registry));
    }

    Cluster cluster() {
        return cluster;
    }

    Connection connection() {
        return connection;
    }

    SearchStatus statusOf(String id) {
        return connection
                .status(id)
                .orElseThrow(() -> connection.wasRequested(id)
                        ? new TrawlException("Search " + id + " is waiting for a url-producer to take it up.")
                        : unknown(id));
    }

    static TrawlException unknown(String id) {
        return new TrawlException("There is no search \"" + id + "\". trawl status lists the searches.");
    }

    /** Fails if a part in this process dies. */
    CompletableFuture<Void> stopped() {
        return local == null ? new CompletableFuture<>() : local.stopped();
    }

    boolean isLocal() {
        return local != null;
    }

    /** Throws if a part in this process has died, since the search would then never end. */
    void check() {
        if (local != null && local.stopped().isCompletedExceptionally()) {
            try {
                local.stopped().join();
            } catch (CompletionException e) {
                throw e.getCause() instanceof BrokerException cause ? cause : e;
            }
        }
    }

    @Override
    public void close() {
        connection.close();
        if (local != null && ownsProcess) {
            local.closeForExit();
        } else if (local != null) {
            local.close();
        }
    }
}
