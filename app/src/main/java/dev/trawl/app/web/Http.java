package dev.trawl.app.web;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.stream.Stream;

/** Reads parameters and bodies, and writes JSON. */
final class Http {
    static final int MAX_BODY_BYTES = 1 << 20;

    private static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .addModule(new SimpleModule().addSerializer(Instant.class, ToStringSerializer.instance))
            .build();

    private Http() {}

    /** The part of a list that {@code from} and {@code size} ask for. */
    record Window(int from, int size) {
        private static final int MAX_FROM = 10_000;
        private static final int MAX_SIZE = 500;

        static Window of(Context request) {
            return new Window(number(request, "from", 0, 0, MAX_FROM), number(request, "size", 50, 1, MAX_SIZE));
        }

        int end() {
            return from + size;
        }

        <T> Stream<T> of(Stream<T> all) {
            return all.skip(from).limit(size);
        }
    }

    private static int number(Context request, String name, int otherwise, int least, int most) {
        String text = requireNonNullElse(request.queryParam(name), Integer.toString(otherwise));
        if (!text.matches("[0-9]{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
            throw new ApiException(400, name, name + " must be a whole number from " + least + " to " + most + ".");
        }
        return Integer.parseInt(text);
    }

    /** Counts what arrives, since a chunked body states no length. */
    static byte[] body(Context request) throws IOException {
        if (request.req().getContentLengthLong() <= MAX_BODY_BYTES) {
            byte[] body = request.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
            if (body.length <= MAX_BODY_BYTES) {
                return body;
            }
        }
        throw new ApiException(413, null, "A request may have at most 1 MB. Publish a larger one to the topic.");
    }

    static void json(Context answer, Object value) {
        answer.contentType("application/json").result(bytes(value));
    }

    static byte[] bytes(Object value) {
        try {
            return JSON.writeValueAsBytes(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
