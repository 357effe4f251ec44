package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A web server on loopback that answers as a test tells it to. Unless told otherwise, it has no robots.txt. */
final class TestSite implements AutoCloseable {
    interface Handler {
        void answer(Request request) throws IOException, InterruptedException;
    }

    record Request(HttpExchange exchange, long atNanos) {
        String path() {
            return exchange.getRequestURI().getPath();
        }

        Headers headers() {
            return exchange.getRequestHeaders();
        }

        /** Rightmove's page number, from 1. */
        int page() {
            Matcher index = Pattern.compile("index=(\\d+)")
                    .matcher(exchange.getRequestURI().toString());
            return index.find() ? Integer.parseInt(index.group(1)) / 24 + 1 : 1;
        }

        void send(int status, String body, String... headers) throws IOException {
            send(status, body.getBytes(UTF_8), headers);
        }

        void send(int status, byte[] body, String... headers) throws IOException {
            for (int i = 0; i < headers.length; i += 2) {
                exchange.getResponseHeaders().add(headers[i], headers[i + 1]);
            }
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }

        /** Answers with its page of a Rightmove search for London that has this many full pages. */
        void sendResults(int pages, String... headers) throws IOException {
            send(200, results(page(), pages), headers);
        }
    }

    static {
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    /** Every request but those for robots.txt. */
    final List<Request> requests = new CopyOnWriteArrayList<>();

    volatile Handler robots = request -> request.send(404, "");

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();

    TestSite(Handler pages) {
        this("127.0.0.1", pages);
    }

    TestSite(String address, Handler pages) {
        try {
            server = HttpServer.create(new InetSocketAddress(address, 0), 256);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            try (exchange) {
                Request request = new Request(exchange, System.nanoTime());
                if (request.path().equals("/robots.txt")) {
                    robots.answer(request);
                } else {
                    requests.add(request);
                    pages.answer(request);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    /** Page n holds the homes numbered 24(n-1) + 1 to 24n. */
    static String results(int page, int pages) {
        String homes = IntStream.rangeClosed(24 * page - 23, 24 * page)
                .mapToObj(id -> """
                        {"id": %s, "propertyUrl": "/properties/%s", "displayAddress": "Quay Lane",
                         "price": {"displayPrices": [{"displayPrice": "£100"}]}}""".formatted(id, id))
                .collect(Collectors.joining(","));
        return """
                <script>window.jsonModel = {"resultCount": "%s", "pagination": {"total": %s},
                "searchParameters": {"locationIdentifier": "REGION^93917"}, "properties": [%s]}</script>""".formatted(24 * pages, pages, homes);
    }

    static List<String> ids(int pages) {
        return IntStream.rangeClosed(1, 24 * pages).mapToObj(Integer::toString).toList();
    }

    static void stall() throws InterruptedException {
        new CountDownLatch(1).await();
    }

    String url() {
        return "http://" + server.getAddress().getHostString() + ":"
                + server.getAddress().getPort();
    }

    @Override
    public String toString() {
        return url();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }
}
