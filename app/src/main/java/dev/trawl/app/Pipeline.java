package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.client.internal.Connection;
import dev.trawl.embedded.internal.BrokerException;
import dev.trawl.embedded.internal.LocalPipeline;
import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.schemas.internal.Cluster;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The pipeline that a command uses: the cluster at --bootstrap, or else one in this process. */
final class Pipeline implements AutoCloseable {
    private final Connection connection;
    private final @Nullable LocalPipeline local;
    private final boolean ownsProcess;

    private Pipeline(Connection connection, @Nullable LocalPipeline local, boolean ownsProcess) {
        this.connection = connection;
        this.local = local;
        this.ownsProcess = ownsProcess;
    }

    static Pipeline open(Invocation invocation, CommonOptions common, AddressPolicy policy) {
        Optional<Cluster> remote = common.cluster();
        if (remote.isPresent()) {
            return new Pipeline(
                    invocation.interruption().interruptibly(() -> Connection.open(remote.get())), null, false);
        }
        LocalPipeline local = LocalPipeline.start(common.dataDir(), common.topicPrefix(), policy);
        return new Pipeline(Connection.toReady(local.cluster()), local, invocation.ownsProcess());
    }

    Connection connection() {
        return connection;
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
