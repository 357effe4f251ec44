package dev.trawl.embedded;

import dev.trawl.embedded.internal.LocalPipeline;
import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.schemas.internal.Cluster;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka broker on loopback and Trawl's stages, in this process. Connect a client to {@link #bootstrap()}.
 */
public final class EmbeddedCluster implements AutoCloseable {
    private final LocalPipeline pipeline;

    private EmbeddedCluster(LocalPipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Starts one in a temporary folder, which closing removes. */
    public static EmbeddedCluster start() {
        return builder().start();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The broker's address, as {@code host:port}. */
    public String bootstrap() {
        return pipeline.cluster().bootstrap();
    }

    @Override
    public void close() {
        pipeline.close();
    }

    /** Settings for an embedded cluster. */
    public static final class Builder {
        private final List<String> networks = new ArrayList<>();
        private @Nullable Path dataDir;

        private Builder() {}

        /** Keeps the topics in this folder, from one run to the next. */
        public Builder dataDir(Path dataDir) {
            this.dataDir = dataDir;
            return this;
        }

        /** Lets pages be fetched from a loopback or private range, such as {@code 127.0.0.0/8}. */
        public Builder allowNetwork(String cidr) {
            networks.add(cidr);
            return this;
        }

        /** Throws {@link IllegalStateException}, with the cause and the fix, if the broker cannot start. */
        public EmbeddedCluster start() {
            AddressPolicy policy = AddressPolicy.allowing(networks, Set.of());
            return new EmbeddedCluster(LocalPipeline.start(dataDir, Cluster.DEFAULT_PREFIX, policy));
        }
    }
}
