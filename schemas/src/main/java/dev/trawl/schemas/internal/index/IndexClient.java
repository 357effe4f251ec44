package dev.trawl.schemas.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** JSON calls to one Elasticsearch or OpenSearch server. It makes one attempt, and follows no redirect. */
public final class IndexClient implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(90);

    /** A server whose address is asked for before each call, since a local node may start again on another port. */
    public interface Server extends AutoCloseable {
        String url() throws IndexException;

        @Override
        default void close() {}
    }

    private final String name;
    private final String index;
    private final @Nullable String authorization;
    private final Server server;
    private final HttpClient http;

    public IndexClient(IndexAddress address) {
        this(address.toString(), address.index(), address::server, address.authorization(), address.ca());
    }

    /** Closing the client closes the server. */
    public IndexClient(String name, String index, Server server) {
        this(name, index, server, null, null);
    }

    private IndexClient(String name, String index, Server server, @Nullable String authorization, @Nullable Path ca) {
        this.name = name;
        this.index = index;
        this.server = server;
        this.authorization = authorization;
        HttpClient.Builder builder =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
        http = (ca == null ? builder : builder.sslContext(Authorities.trusting(ca))).build();
    }

    /** For messages. */
    public String name() {
        return name;
    }

    public String index() {
        return index;
    }

    /**
     * Gives the body of a successful answer.
     *
     * @param path from the server's root, as in {@code "/" + index() + "/_search"}
     */
    public JsonNode call(String method, String path, @Nullable JsonNode body) throws IndexException {
        return send(
                method,
                path,
                "application/json",
                body == null ? null : body.toString().getBytes(UTF_8));
    }

    /** Posts lines of JSON to the index's bulk endpoint, and gives each item's status and error. */
    public JsonNode bulk(byte[] lines) throws IndexException {
        String path = "/" + index + "/_bulk?filter_path=items.*.status,items.*.error";
        return send("POST", path, "application/x-ndjson", lines).path("items");
    }

    private JsonNode send(String method, String path, String type, byte @Nullable [] body) throws IndexException {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(server.url() + path)).header("Accept", "application/json");
        if (body == null) {
            request.method(method, HttpRequest.BodyPublishers.noBody());
        } else {
            request.method(method, HttpRequest.BodyPublishers.ofByteArray(body)).header("Content-Type", type);
        }
        if (authorization != null) {
            request.header("Authorization", authorization);
        }
        // A request's own timeout would not cover the body.
        Future<HttpResponse<byte[]>> pending = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            return read(pending.get(CALL_TIMEOUT.toSeconds(), TimeUnit.SECONDS));
        } catch (ExecutionException e) {
            throw unreachable(e);
        } catch (TimeoutException e) {
            throw new IndexException(name + " gave no answer within " + CALL_TIMEOUT.toSeconds() + " s.", true);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IndexException("The call to " + name + " was interrupted.", true);
        } finally {
            pending.cancel(true);
        }
    }

    private IndexException unreachable(ExecutionException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateException) {
                return new IndexException(
                        "The certificate of " + name + " is not trusted (" + cause.getMessage()
                                + "). Give its authority's certificate with --index-ca, and use a host name that it covers.",
                        false);
            } else if (cause instanceof SSLException
                    && String.valueOf(cause.getMessage()).contains("plaintext")) {
                return new IndexException(name + " does not speak TLS. Give --index an http:// URL.", false);
            }
        }
        String reason = failure.getCause() instanceof ConnectException ? "no connection" : "the connection failed";
        IndexException unreachable = new IndexException(
                "Cannot reach " + name + ": " + reason + ". Check that it is running, and its port and http or https.",
                true);
        unreachable.initCause(failure.getCause());
        return unreachable;
    }

    private JsonNode read(HttpResponse<byte[]> response) throws IndexException {
        int status = response.statusCode();
        JsonNode body = json(response.body());
        if (status / 100 == 2 && body.isContainerNode()) {
            return body;
        }
        JsonNode error = body.path("error");
        boolean passing = IndexErrors.isPassing(status, error);
        String words;
        if (status == 401) {
            // The server's own words may repeat the credentials.
            words = authorization == null
                    ? "it needs a login. Put USER:PASSWORD@ in --index, or give --index-api-key."
                    : "it refused the login. Check the user and password, or --index-api-key.";
        } else if (!error.isMissingNode()) {
            words = IndexErrors.reason(error);
        } else if (passing) {
            words = "it is away or busy.";
        } else if (status == 403 || status == 413) {
            words = status == 403 ? "this login may not do that." : "the request is too large.";
        } else {
            words = "that is not how Elasticsearch or OpenSearch answers. Check --index.";
        }
        throw new IndexException(
                name + " answered " + status + ": " + words,
                status,
                error.path("type").asText(),
                passing);
    }

    /** A proxy or another kind of server may answer with anything. */
    private static JsonNode json(byte[] body) {
        try {
            return JSON.readTree(body);
        } catch (IOException e) {
            return JSON.missingNode();
        }
    }

    @Override
    public void close() {
        server.close();
    }
}
