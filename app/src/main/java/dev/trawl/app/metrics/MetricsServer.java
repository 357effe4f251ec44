package dev.trawl.app.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.trawl.schemas.internal.Cluster;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Serves /metrics for Prometheus, and /health. */
public final class MetricsServer implements AutoCloseable {
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(2);
    private volatile @Nullable ClusterWatch watch;

    public MetricsServer(InetSocketAddress address) throws IOException {
        try {
            server = HttpServer.create(address, 0);
        } catch (IOException e) {
            throw new IOException(
                    "Cannot serve metrics on " + address.getHostString() + ":" + address.getPort() + ": "
                            + e.getMessage() + ". Choose another --metrics-port.",
                    e);
        }
        new JvmMemoryMetrics().bindTo(registry);
        new ProcessorMetrics().bindTo(registry);
        Metrics.addRegistry(registry);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    /** Until this is called, the process is not healthy: it is still waiting for its broker. */
    public void watch(Cluster cluster, List<String> stages) {
        watch = new ClusterWatch(cluster, stages, registry);
    }

    private void answer(HttpExchange exchange) throws IOException {
        ClusterWatch current = watch;
        try (exchange) {
            switch (exchange.getRequestURI().getPath()) {
                case "/metrics" -> {
                    if (current != null) {
                        current.measureLag();
                    }
                    send(exchange, 200, registry.scrape());
                }
                case "/health" -> {
                    boolean healthy = current != null && current.isReachable();
                    send(exchange, healthy ? 200 : 503, healthy ? "ok\n" : "waiting for Kafka\n");
                }
                default -> send(exchange, 404, "There is /metrics and /health.\n");
            }
        }
    }

    private static void send(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().add("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        Metrics.removeRegistry(registry);
        ClusterWatch current = watch;
        if (current != null) {
            current.close();
        }
    }
}
