package dev.trawl.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.trawl.schemas.internal.Digests;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** The portal's server, on a free loopback port. Its threads never keep the process alive. */
public final class DemoPortal implements AutoCloseable {
    /** The portal's clock stands still, so that a search gives the same homes on any day. */
    public static final Instant NOW = Instant.parse("2026-06-15T12:00:00Z");

    public static final int DEFAULT_HOMES = 6_000;
    private static final int REQUESTS_KEPT = 10_000;
    private static final int THREADS = 4;
    private static final int BACKLOG = 256;
    private static final Pattern ACCEPTS_GZIP = Pattern.compile("(?i)(^|,)\\s*gzip\\s*($|,|;\\s*q=[0.]*[1-9])");

    private final int count;
    private volatile CompletableFuture<Routes> routes;
    private int day;
    private final Deque<String> requests = new ArrayDeque<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS, DemoPortal::daemon);
    private final HttpServer server;

    private DemoPortal(int count, int port) throws IOException {
        // The homes are made while the caller gets on; the first request waits for them.
        this.count = count;
        routes = CompletableFuture.supplyAsync(() -> new Routes(count, 0), threads);
        // Headers and body are separate writes, so Nagle's algorithm would hold each answer for 40 ms. The JDK has
        // only this switch, and reads it when the process makes its first server.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        server = HttpServer.create(new InetSocketAddress(loopback, port), BACKLOG);
    }

    public static DemoPortal start() {
        return start(DEFAULT_HOMES);
    }

    /** A portal with this many homes in all, for sale and to rent. */
    public static DemoPortal start(int homes) {
        return start(homes, 0);
    }

    /** On the port that a search which is being continued expects, or with 0 on a free one. */
    public static DemoPortal start(int homes, int port) {
        if (homes < 0) {
            throw new IllegalArgumentException("The demo portal cannot have " + homes + " homes. Give 0 or more.");
        }
        try {
            DemoPortal portal = new DemoPortal(homes, port);
            portal.listen();
            return portal;
        } catch (IOException e) {
            throw new UncheckedIOException("The demo portal cannot listen on loopback: " + e.getMessage(), e);
        }
    }

    private void listen() {
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        // The server's own thread is a daemon only if the thread that starts it is.
        CompletableFuture.runAsync(server::start, threads).join();
    }

    /** Shows the market as it is this many days after the first. */
    public synchronized void moveTo(int newDay) {
        if (newDay != day) {
            day = newDay;
            routes = CompletableFuture.supplyAsync(() -> new Routes(count, newDay), threads);
        }
    }

    /** Its origin, with no slash at the end. */
    public URI baseUrl() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    /** The path and query of the last 10,000 requests as they were sent, oldest first. */
    public List<String> requests() {
        synchronized (requests) {
            return List.copyOf(requests);
        }
    }

    /** Every home, by id. A search breaks ties in this order. */
    public List<Home> homes() {
        return routes.join().homes();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            URI url = exchange.getRequestURI();
            remember(url.getRawPath() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
            String method = exchange.getRequestMethod();
            if (method.equals("GET") || method.equals("HEAD")) {
                send(routes.join().answer(url), exchange);
            } else {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                exchange.sendResponseHeaders(405, -1);
            }
        }
    }

    private void remember(String request) {
        synchronized (requests) {
            if (requests.size() == REQUESTS_KEPT) {
                requests.removeFirst();
            }
            requests.addLast(request);
        }
    }

    private static void send(Routes.Answer answer, HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", answer.contentType());
        exchange.getResponseHeaders().set("Vary", "Accept-Encoding");
        if (answer.location() != null) {
            exchange.getResponseHeaders().set("Location", answer.location());
        }
        if (answer.status() == 200) {
            String tag = "W/\"" + Digests.sha256(answer.body()).substring(0, 16) + "\"";
            exchange.getResponseHeaders().set("ETag", tag);
            if (tag.equals(exchange.getRequestHeaders().getFirst("If-None-Match"))) {
                exchange.sendResponseHeaders(304, -1);
                return;
            }
        }
        if (answer.body().isEmpty() || exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(answer.status(), -1);
            return;
        }
        byte[] body = answer.body().getBytes(UTF_8);
        String accepted = exchange.getRequestHeaders().getFirst("Accept-Encoding");
        if (accepted != null && ACCEPTS_GZIP.matcher(accepted).find()) {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
            body = gzip(body);
        }
        exchange.sendResponseHeaders(answer.status(), body.length);
        exchange.getResponseBody().write(body);
    }

    private static byte[] gzip(byte[] body) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed, 8192)) {
            out.write(body);
        }
        return packed.toByteArray();
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "demo-portal");
        thread.setDaemon(true);
        return thread;
    }
}
