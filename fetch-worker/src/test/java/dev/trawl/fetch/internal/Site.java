package dev.trawl.fetch.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A web server on loopback that remembers its requests. Until told otherwise it has every page and no robots.txt. */
final class Site implements AutoCloseable {
    record Seen(String uri, Headers headers, long at) {}

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    final List<Seen> requests = new CopyOnWriteArrayList<>();

    private final Map<String, HttpHandler> routes = new ConcurrentHashMap<>(Map.of("/robots.txt", answer(404, "")));
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    Site() {
        this(plainServer());
    }

    Site(HttpServer server) {
        this.server = server;
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            requests.add(
                    new Seen(exchange.getRequestURI().toString(), exchange.getRequestHeaders(), System.nanoTime()));
            routes.getOrDefault(exchange.getRequestURI().getPath(), answer(200, "a page"))
                    .handle(exchange);
            exchange.close();
        });
        server.start();
    }

    static HttpHandler answer(int status, String body, String... headers) {
        return answer(status, body.getBytes(UTF_8), headers);
    }

    static HttpHandler answer(int status, byte[] body, String... headers) {
        return exchange -> {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            }
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        };
    }

    static HttpHandler redirect(String location) {
        return answer(302, "", "Location", location);
    }

    static HttpHandler after(CountDownLatch gate, HttpHandler then) {
        return exchange -> {
            try {
                gate.await();
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
            then.handle(exchange);
        };
    }

    /** Says nothing until the site closes. */
    static void stall(HttpExchange exchange) throws IOException {
        after(new CountDownLatch(1), HttpExchange::close).handle(exchange);
    }

    void on(String path, HttpHandler handler) {
        routes.put(path, handler);
    }

    int port() {
        return server.getAddress().getPort();
    }

    String host() {
        return "127.0.0.1:" + port();
    }

    String url(String path) {
        return "http://" + host() + path;
    }

    List<String> uris() {
        return requests.stream().map(Seen::uri).toList();
    }

    /** A header of the latest request. */
    String header(String name) {
        return requests.get(requests.size() - 1).headers().getFirst(name);
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    static InetSocketAddress freePort() {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    }

    private static HttpServer plainServer() {
        try {
            return HttpServer.create(freePort(), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
