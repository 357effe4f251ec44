package dev.trawl.sink.internal.index;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.schemas.internal.index.IndexException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;

/** Sends actions in requests of a bounded size, and keeps those that failed. */
final class Bulk {
    private static final int MAX_BYTES = 4 << 20;
    private static final int TOO_LARGE = 413;

    /** @param place the listing's place in its batch */
    record Failure(int place, int status, JsonNode error) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Action(int place, byte[] lines) {}

    private final IndexClient client;
    private final List<Action> waiting = new ArrayList<>();
    private final List<Failure> failures = new ArrayList<>();
    private long bytes;

    Bulk(IndexClient client) {
        this.client = client;
    }

    void add(int place, byte[] lines) throws IndexException {
        if (bytes + lines.length > MAX_BYTES) {
            flush();
        }
        waiting.add(new Action(place, lines));
        bytes += lines.length;
    }

    List<Failure> finish() throws IndexException {
        flush();
        return failures;
    }

    private void flush() throws IndexException {
        if (!waiting.isEmpty()) {
            send(waiting);
        }
        waiting.clear();
        bytes = 0;
    }

    private void send(List<Action> actions) throws IndexException {
        ByteArrayOutputStream body = new ByteArrayOutputStream(
                actions.stream().mapToInt(action -> action.lines().length).sum());
        actions.forEach(action -> body.writeBytes(action.lines()));
        try {
            read(actions, client.bulk(body.toByteArray()));
        } catch (IndexException e) {
            // A proxy's limit may be lower than ours.
            if (e.status() != TOO_LARGE) {
                throw e;
            } else if (actions.size() == 1) {
                String reason = "its " + body.size() + " bytes are more than the server takes in one request";
                failures.add(new Failure(actions.get(0).place(), TOO_LARGE, JsonNodeFactory.instance.textNode(reason)));
            } else {
                send(actions.subList(0, actions.size() / 2));
                send(actions.subList(actions.size() / 2, actions.size()));
            }
        }
    }

    private void read(List<Action> actions, JsonNode items) throws IndexException {
        if (items.size() != actions.size()) {
            throw new IndexException(
                    client.name() + " gave " + items.size() + " results for " + actions.size() + " documents.", false);
        }
        for (int i = 0; i < actions.size(); i++) {
            JsonNode item = items.path(i).path(items.path(i).has("create") ? "create" : "update");
            int status = item.path("status").asInt();
            if (status / 100 != 2) {
                failures.add(new Failure(actions.get(i).place(), status, item.path("error")));
            }
        }
    }
}
