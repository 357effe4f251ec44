package dev.trawl.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** A site on loopback. Every path is a small page with one heading, which comes after a fixed delay. */
public final class PageServer implements AutoCloseable {
    /** A request for a page, and its {@link System#nanoTime()}. */
    public record Hit(String path, long at) {}

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Queue<Hit> hits = new ConcurrentLinkedQueue<>();
    private final AtomicInteger inFlight = new AtomicInteger();
    private final Duration delay;
    private final String robots;
    private int pagesNamed;

    public PageServer(Duration delay) throws IOException {
        this("127.0.0.1", delay, "");
    }

    public PageServer(String address, Duration delay, String robots) throws IOException {
        this.delay = delay;
        this.robots = robots;
        server = HttpServer.create(new InetSocketAddress(address, 0), 512);
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://" + server.getAddress().getHostString() + ":"
                + server.getAddress().getPort() + "/";
    }

    /** URLs that no earlier call has given. */
    public List<String> newPages(int count) {
        pagesNamed += count;
        String base = url() + "page/";
        return IntStream.range(pagesNamed - count, pagesNamed)
                .mapToObj(n -> base + n)
                .toList();
    }

    public List<Hit> hits() {
        return List.copyOf(hits);
    }

    public int inFlight() {
        return inFlight.get();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            String path = exchange.getRequestURI().getPath();
            if (path.equals("/robots.txt")) {
                send(exchange, "text/plain", robots + "\n");
                return;
            }
            hits.add(new Hit(path, System.nanoTime()));
            inFlight.incrementAndGet();
            try {
                Thread.sleep(delay.toMillis());
            } finally {
                inFlight.decrementAndGet();
            }
            send(exchange, "text/html", "<!doctype html><h1>A page</h1><p>" + "Some words. ".repeat(200));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void send(HttpExchange exchange, String type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", type);
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
