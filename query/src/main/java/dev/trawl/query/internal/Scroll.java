package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.query.Hit;
import dev.trawl.query.QueryException;
import dev.trawl.query.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every hit of a query, a page at a time, as the index stood at the first page. It is a scroll, since Elasticsearch
 * and OpenSearch each spell a point in time their own way.
 */
public final class Scroll implements AutoCloseable {
    private static final String KEEP_ALIVE = "5m";

    private final Engine engine;
    private final ObjectNode body;
    private final Prepared query;
    private @Nullable String cursor;
    private long total = -1;
    private long seen;
    private boolean done;

    Scroll(Engine engine, ObjectNode body, Prepared query) {
        this.engine = engine;
        this.body = body;
        this.query = query;
    }

    /** Null after the last page. There is always a first, though it may be empty. */
    public @Nullable Results next() {
        if (done) {
            return null;
        }
        try {
            return fetch();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private Results fetch() {
        boolean first = total < 0;
        JsonNode reply = cursor == null
                ? engine.search("?scroll=" + KEEP_ALIVE, body)
                : engine.scroll(Json.object("scroll", KEEP_ALIVE, "scroll_id", cursor));
        cursor = reply.path("_scroll_id").asText(cursor);
        Results page = query.read(reply, first);
        total = first ? page.total() : total;
        seen += page.hits().size();
        List<String> failures = new ArrayList<>(page.failures());
        if (seen >= total || page.hits().isEmpty() || cursor == null) {
            close();
            if (seen < total) {
                failures.add("The engine gave " + seen + " of " + total + " hits.");
            }
        }
        Results whole = new Results(total, page.fields(), page.hits(), List.of(), null, failures);
        return query.withSpelling(whole);
    }

    /** The hits one by one. A page with a failure is a {@link QueryException}. */
    public Stream<Hit> hits() {
        return Stream.generate(() -> Optional.ofNullable(next()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .flatMap(page -> {
                    if (!page.failures().isEmpty()) {
                        close();
                        throw new QueryException(String.join(" ", page.failures()), null);
                    }
                    return page.hits().stream();
                });
    }

    @Override
    public void close() {
        done = true;
        String open = cursor;
        cursor = null;
        if (open != null) {
            engine.release(open);
        }
    }
}
