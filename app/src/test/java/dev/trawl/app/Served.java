package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.app.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** {@code trawl serve} in this process, on a free port. */
final class Served implements AutoCloseable {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final String url;
    private final Interruption interruption = new Interruption();
    private final CompletableFuture<Integer> exit;

    Served(String words, Object... more) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(new ByteArrayOutputStream(), new PrintStream(err, true, UTF_8), 0);
        exit = CompletableFuture.supplyAsync(
                () -> Cli.run(
                        Command.arguments("serve --port 0 " + words, more),
                        new Invocation(terminal, Map.of(), interruption, false)),
                task -> new Thread(task).start());
        await().atMost(Duration.ofMinutes(2))
                .until(() -> exit.isDone() || err.toString(UTF_8).contains("is running on"));
        Matcher address = Pattern.compile("running on (http://\\S+)/").matcher(err.toString(UTF_8));
        assertThat(address.find()).as(err.toString(UTF_8)).isTrue();
        url = address.group(1);
    }

    /** A body's single quotes stand for double ones. */
    HttpResponse<String> send(String method, String path, String body, String... headers) {
        return send(method, path, body, HttpResponse.BodyHandlers.ofString(), headers);
    }

    <T> HttpResponse<T> send(
            String method, String path, String body, HttpResponse.BodyHandler<T> handler, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .method(
                        method,
                        body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        return HTTP.sendAsync((headers.length == 0 ? request : request.headers(headers)).build(), handler)
                .join();
    }

    JsonNode get(String path) {
        HttpResponse<String> answer = send("GET", path, null);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return json(answer);
    }

    /** Runs a search to its end, and gives its path. */
    String search(String request) {
        HttpResponse<String> answer = send("POST", "/api/searches", request);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(202);
        String path = "/api/searches/" + json(answer).get("id").asText();
        assertThat(send("GET", path + "/events", null).statusCode()).isEqualTo(200);
        return path;
    }

    static JsonNode json(HttpResponse<String> answer) {
        try {
            return new ObjectMapper().readTree(answer.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        interruption.request();
        assertThat(exit.join()).isZero();
    }
}
