package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** The three calls that Trawl makes of a Confluent Schema Registry, written from its published REST API. */
final class StandInRegistry implements AutoCloseable {
    static final String PASSWORD = "registry+p@ss";

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int FIRST_ID = 301;

    final Map<String, List<Schema>> subjects = new ConcurrentHashMap<>();
    final AtomicInteger calls = new AtomicInteger();
    volatile boolean down;
    volatile boolean readOnly;

    private final List<Schema> schemas = new ArrayList<>();
    private final HttpServer server;

    private record Answer(int status, Map<String, Object> body) {
        static Answer error(int status, int code, String message) {
            return new Answer(status, Map.of("error_code", code, "message", message));
        }
    }

    StandInRegistry() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                calls.incrementAndGet();
                Answer answer = answer(exchange);
                byte[] body = JSON.writeValueAsBytes(answer.body());
                exchange.getResponseHeaders().set("Content-Type", MEDIA_TYPE);
                exchange.sendResponseHeaders(answer.status(), body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    String urlWithLogin() {
        return url().replace("//", "//trawl:" + PASSWORD.replace("@", "%40") + "@");
    }

    /** One schema has one id, under whatever subject. */
    synchronized int register(String subject, Schema schema) {
        if (!schemas.contains(schema)) {
            schemas.add(schema);
        }
        List<Schema> versions = subjects.computeIfAbsent(subject, unused -> new ArrayList<>());
        if (!versions.contains(schema)) {
            versions.add(schema);
        }
        return FIRST_ID + schemas.indexOf(schema);
    }

    synchronized Schema schema(int id) {
        return schemas.get(id - FIRST_ID);
    }

    private synchronized Answer answer(HttpExchange exchange) throws IOException {
        String login = "Basic " + Base64.getEncoder().encodeToString(("trawl:" + PASSWORD).getBytes(UTF_8));
        String call = exchange.getRequestMethod() + " " + exchange.getRequestURI();
        String[] path = call.split("/", -1);
        if (down) {
            return Answer.error(500, 50001, "Error in the backend data store");
        } else if (!login.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return Answer.error(401, 401, "Unauthorized");
        } else if (call.matches("GET /schemas/ids/\\d+")) {
            int id = Integer.parseInt(path[3]);
            return id < FIRST_ID || id >= FIRST_ID + schemas.size()
                    ? Answer.error(404, 40403, "Schema not found")
                    : new Answer(200, Map.of("schema", schema(id).toString()));
        } else if (!call.matches("POST /subjects/[^/]+(/versions)?")) {
            return Answer.error(404, 404, "Not Found");
        } else if (!MEDIA_TYPE.equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
            return Answer.error(415, 415, "Unsupported Media Type");
        }
        String text = JSON.readTree(exchange.getRequestBody()).get("schema").textValue();
        return post(path[2], new Schema.Parser().parse(text), path.length > 3);
    }

    private Answer post(String subject, Schema schema, boolean toRegister) {
        List<Schema> versions = subjects.getOrDefault(subject, List.of());
        if (!versions.contains(schema)) {
            if (!toRegister) {
                return Answer.error(404, versions.isEmpty() ? 40401 : 40403, "Not found");
            } else if (!versions.isEmpty() && !reads(schema, versions.get(versions.size() - 1))) {
                return Answer.error(409, 409, "Incompatible schema");
            }
        }
        return toRegister && readOnly
                ? Answer.error(403, 40301, "Forbidden")
                : new Answer(200, Map.of("id", register(subject, schema)));
    }

    private static boolean reads(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                        .getType()
                == SchemaCompatibility.SchemaCompatibilityType.COMPATIBLE;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
