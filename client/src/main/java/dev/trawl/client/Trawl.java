package dev.trawl.client;

import dev.trawl.client.internal.Connection;
import dev.trawl.client.internal.Ticket;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.sites.internal.request.SearchSpec;
import java.util.Map;
import java.util.Optional;

/**
 * A connection to a Trawl cluster, embedded or not. Safe for use by many threads.
 */
public final class Trawl implements AutoCloseable {
    private final Connection connection;

    private Trawl(Connection connection) {
        this.connection = connection;
    }

    /** Connects to the Kafka at {@code host:port}, or throws {@link TrawlException}. */
    public static Trawl connect(String bootstrap) {
        return connect(bootstrap, Cluster.DEFAULT_PREFIX, Map.of());
    }

    /**
     * The same, with the cluster's topic prefix and any Kafka client properties, such as those of TLS and SASL. For a
     * cluster with a schema registry, add {@code schema.registry.url}, and {@code basic.auth.user.info} if it needs one.
     */
    public static Trawl connect(String bootstrap, String topicPrefix, Map<String, String> kafkaConfig) {
        return new Trawl(Connection.open(new Cluster(bootstrap, topicPrefix, kafkaConfig)));
    }

    /** Starts a search of Rightmove, or throws {@link IllegalArgumentException} if its filters are wrong. */
    public Search search(RightmoveSearch search) {
        return search(search.toRequest());
    }

    /** Starts a search of any site, or throws {@link IllegalArgumentException} if the request is wrong. */
    public Search search(SearchRequest request) {
        SearchSpec.of(request);
        return new Search(connection, connection.submit(request));
    }

    /** Finds an earlier search, running or not. */
    public Optional<Search> find(String id) {
        return connection.status(id).map(status -> new Search(connection, Ticket.of(id)));
    }

    /** Searches that are still running go on. */
    @Override
    public void close() {
        connection.close();
    }
}
