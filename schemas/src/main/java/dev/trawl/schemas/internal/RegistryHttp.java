package dev.trawl.schemas.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls a schema registry, again and again while it is down. */
final class RegistryHttp {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryHttp.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Duration CALL_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final int ATTEMPTS_PER_WARNING = 60;

    record Answer(int status, JsonNode body) {}

    private final RegistryAddress address;
    private final boolean waitsForEver;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    RegistryHttp(RegistryAddress address, boolean waitsForEver) {
        this.address = address;
        this.waitsForEver = waitsForEver;
    }

    Answer get(String path) {
        return call(request(path).build());
    }

    Answer post(String path, String schema) {
        String body = JSON.createObjectNode().put("schema", schema).toString();
        return call(request(path)
                .header("Content-Type", MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build());
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(address.url() + path)).header("Accept", MEDIA_TYPE);
        String authorization = address.authorization();
        return authorization == null ? request : request.header("Authorization", authorization);
    }

    private Answer call(HttpRequest request) {
        long start = System.nanoTime();
        try {
            for (int attempt = 0; ; attempt++) {
                String trouble;
                Future<HttpResponse<String>> pending = client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
                try {
                    HttpResponse<String> response = pending.get(CALL_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
                    int status = response.statusCode();
                    if (status < 500 && status != 408 && status != 429) {
                        return new Answer(status, json(response.body()));
                    }
                    trouble = "it answers " + status;
                } catch (ExecutionException e) {
                    trouble = describe(e.getCause());
                } catch (TimeoutException e) {
                    trouble = "no answer within " + CALL_TIMEOUT.toSeconds() + " s";
                } finally {
                    pending.cancel(true);
                }
                if (!waitsForEver && System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw new RegistryException("Cannot reach the schema registry at " + address + ": " + trouble
                            + ". Check that it is running, and --schema-registry.");
                } else if (attempt % ATTEMPTS_PER_WARNING == 0) {
                    LOG.warn("Waiting for the schema registry at {}: {}.", address, trouble);
                }
                Thread.sleep(PAUSE.toMillis());
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static String describe(@Nullable Throwable failure) {
        return failure instanceof ConnectException ? "no connection" : String.valueOf(failure);
    }

    /** A proxy or another kind of server may answer with anything. */
    private static JsonNode json(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }
}
