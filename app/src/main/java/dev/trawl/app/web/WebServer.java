package dev.trawl.app.web;

import dev.trawl.client.TrawlException;
import dev.trawl.client.internal.Connection;
import dev.trawl.query.ListingIndex;
import dev.trawl.query.QueryException;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Version;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The routes, and what becomes of each kind of failure. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int THREADS = 64;

    /** Progress streams stay open for long, and each reading of a search's listings takes memory. */
    static final int MAX_STREAMS = 32;

    private static final int MAX_READERS = 4;
    private static final int READER_PATIENCE_SECONDS = 20;

    private final Javalin server;
    private final ClusterApi clusterApi;
    private final List<String> routes = new ArrayList<>();
    private final Semaphore streams = new Semaphore(MAX_STREAMS);
    private final Semaphore readers = new Semaphore(MAX_READERS, true);

    public WebServer(Cluster cluster, Connection connection, Catalogue sites, @Nullable ListingIndex index, Gate gate) {
        server = Javalin.create(config -> {
            config.showJavalinBanner = false;
            config.startupWatcherEnabled = false;
            config.http.prefer405over404 = true;
            config.http.disableCompression();
            config.jetty.threadPool = new QueuedThreadPool(THREADS, 4);
        });
        SearchesApi searches = new SearchesApi(connection, sites);
        ListingsApi listings = new ListingsApi(cluster, searches);
        ChangesApi changes = new ChangesApi(cluster, connection);
        QueryApi queries = new QueryApi(index);
        clusterApi = new ClusterApi(cluster);

        server.before(gate::check);
        get("/health", clusterApi::health);
        get("/api/openapi.json", request -> Assets.send(request, "openapi.json"));
        get(
                "/api/about",
                request -> Http.json(
                        request, Map.of("version", Version.NUMBER, "demo", sites.isDemo(), "index", index != null)));
        get("/api/sites", request -> Http.json(request, Map.of("sites", sites.describe())));
        route(HandlerType.POST, "/api/preview", request -> Http.json(request, sites.preview(Http.body(request))));
        route(HandlerType.POST, "/api/searches", searches::start);
        get("/api/searches", searches::list);
        get("/api/searches/{id}", searches::show);
        route(HandlerType.DELETE, "/api/searches/{id}", searches::cancel);
        get(
                "/api/searches/{id}/events",
                limited(streams, 0, MAX_STREAMS + " progress streams are open", searches::events));
        get("/api/searches/{id}/failures", searches::failures);
        get("/api/searches/{id}/listings", reading(listings::download));
        get("/api/searches/{id}/rows", reading(listings::rows));
        get("/api/searches/{id}/figures", reading(listings::figures));
        get("/api/changes", changes::tracks);
        get("/api/changes/{name}", reading(changes::changes));
        get("/api/query", queries::search);
        get("/api/suggest", queries::suggest);
        get("/api/cluster", clusterApi::show);
        server.get("/", request -> Assets.send(request, "index.html"));
        server.get("/assets/{name}", request -> Assets.send(request, request.pathParam("name")));

        server.exception(HttpResponseException.class, (e, request) -> fail(request, e));
        server.exception(Exception.class, (e, request) -> fail(request, e));
    }

    private void get(String path, Handler handler) {
        route(HandlerType.GET, path, handler);
    }

    private void route(HandlerType method, String path, Handler handler) {
        routes.add(method.name() + " " + path);
        server.addHttpHandler(method, path, handler);
    }

    /** Each of the API's routes, as its method and its path. */
    public List<String> routes() {
        return List.copyOf(routes);
    }

    private Handler reading(Handler handler) {
        return limited(readers, READER_PATIENCE_SECONDS, MAX_READERS + " searches are being read", handler);
    }

    private static Handler limited(Semaphore places, int patienceSeconds, String limit, Handler handler) {
        return request -> {
            if (!places.tryAcquire(patienceSeconds, TimeUnit.SECONDS)) {
                request.header("Retry-After", "5");
                throw new ApiException(503, null, limit + ", which is the limit. Try again shortly.");
            }
            try {
                handler.handle(request);
            } finally {
                places.release();
            }
        };
    }

    private static void fail(Context request, Exception failure) {
        if (request.res().isCommitted()) {
            // Half an answer must not pass for a whole one.
            org.eclipse.jetty.server.Request.getBaseRequest(request.req())
                    .getHttpChannel()
                    .abort(failure);
            return;
        }
        ApiException problem = explain(failure);
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("type", "about:blank");
        body.put("title", HttpStatus.forStatus(problem.status).getMessage());
        body.put("status", problem.status);
        body.put("detail", String.valueOf(problem.getMessage()));
        if (problem.field != null) {
            body.put("field", problem.field);
        }
        request.removeHeader("Content-Disposition");
        request.status(problem.status).contentType("application/problem+json").result(Http.bytes(body));
    }

    private static ApiException explain(Exception failure) {
        if (failure instanceof ApiException known) {
            return known;
        } else if (failure instanceof HttpResponseException refusal) {
            return new ApiException(refusal.getStatus(), null, "There is no such route. /api/openapi.json lists them.");
        } else if (failure instanceof TrawlException
                || failure instanceof QueryException
                || failure instanceof KafkaException) {
            return new ApiException(503, null, String.valueOf(failure.getMessage()));
        }
        LOG.warn("A request failed", failure);
        return new ApiException(500, null, "Trawl failed. Its log says where.");
    }

    /** Returns the port, which is a free one if the address has 0. */
    public int start(InetSocketAddress address) throws IOException {
        try {
            return server.start(address.getAddress().getHostAddress(), address.getPort())
                    .port();
        } catch (JavalinBindException e) {
            throw new IOException(
                    "Cannot listen on " + address.getHostString() + ":" + address.getPort()
                            + ". Choose another --port or --host.",
                    e);
        }
    }

    @Override
    public void close() {
        server.stop();
        clusterApi.close();
    }
}
