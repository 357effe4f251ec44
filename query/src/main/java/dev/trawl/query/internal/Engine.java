package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.query.QueryException;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.schemas.internal.index.IndexErrors;
import dev.trawl.schemas.internal.index.IndexException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls that queries make, with their failures sorted into wrong queries and unusable indexes. */
record Engine(IndexClient client) {
    String name() {
        return client.name();
    }

    JsonNode mappings() {
        return call("GET", "/" + client.index() + "/_mapping", null);
    }

    JsonNode search(String parameters, ObjectNode body) {
        return call("POST", "/" + client.index() + "/_search" + parameters, body);
    }

    JsonNode scroll(ObjectNode body) {
        return call("POST", "/_search/scroll", body);
    }

    /** The request that a search template makes. */
    ObjectNode render(ObjectNode template) {
        return call("POST", "/_render/template", template).withObjectProperty("template_output");
    }

    void release(String cursor) {
        // An interrupted thread could not send the call.
        boolean interrupted = Thread.interrupted();
        try {
            client.call("DELETE", "/_search/scroll", Json.object("scroll_id", cursor));
        } catch (IndexException e) {
            // The cursor is gone, or expires by itself; and this must not hide the failure that led here.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    QueryException unfilled(String state) {
        return new QueryException(
                "Cannot query " + name() + ": it " + state + ". Fill it by giving trawl search or trawl sink the same"
                        + " --index, as in: trawl search --demo --index local",
                null);
    }

    /** What a reply that has the status of a success says is missing from it. */
    static List<String> failures(JsonNode reply) {
        List<String> failures = new ArrayList<>();
        JsonNode shards = reply.path("_shards");
        int total = shards.path("total").asInt();
        // A shard that is nowhere is not counted as failed.
        int lost = Math.max(
                shards.path("failed").asInt(), total - shards.path("successful").asInt());
        if (lost > 0) {
            String reason = IndexErrors.reason(shards.at("/failures/0/reason"));
            failures.add(lost + " of the index's " + total + " shards did not answer"
                    + (reason.isEmpty() ? "." : ": " + reason));
        }
        if (reply.path("timed_out").asBoolean()
                || reply.path("terminated_early").asBoolean()) {
            failures.add("The engine stopped before it had searched every listing.");
        }
        return failures;
    }

    private JsonNode call(String method, String path, @Nullable JsonNode body) {
        try {
            return client.call(method, path, body);
        } catch (IndexException e) {
            String message = String.valueOf(e.getMessage());
            if (e.type().equals("index_not_found_exception")) {
                throw unfilled("does not exist");
            } else if (message.contains("max_result_window")) {
                throw new IllegalArgumentException(
                        "--from and --size reach past the hits that the engine pages through (10,000 by default)."
                                + " Use --all.",
                        e);
            } else if (message.contains("too many buckets")) {
                throw new IllegalArgumentException(message + " Ask for fewer values, or a larger step.", e);
            } else if (body != null && isRequestsFault(e)) {
                throw new IllegalArgumentException(message, e);
            }
            throw new QueryException(message, e);
        }
    }

    private static boolean isRequestsFault(IndexException e) {
        return (e.status() == 400 && !e.isPassing() && !e.type().isEmpty())
                || Set.of("general_script_exception", "json_parse_exception", "resource_not_found_exception")
                        .contains(e.type());
    }
}
