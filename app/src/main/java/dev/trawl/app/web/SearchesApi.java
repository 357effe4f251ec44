package dev.trawl.app.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.app.terminal.Reports;
import dev.trawl.client.internal.Connection;
import dev.trawl.client.internal.SearchFeed;
import dev.trawl.client.internal.Ticket;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Starts, lists, follows and cancels searches. */
final class SearchesApi {
    /** How long a search that was just published may take to get its first status. */
    private static final Duration TAKE_UP = Duration.ofSeconds(10);

    private static final Duration POLL = Duration.ofMillis(100);

    /** Only a write shows that the reader has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(2);

    private static final Duration MAX_STREAM_TIME = Duration.ofMinutes(30);

    private final Connection connection;
    private final Catalogue sites;

    SearchesApi(Connection connection, Catalogue sites) {
        this.connection = connection;
        this.sites = sites;
    }

    void start(Context request) throws IOException {
        SearchRequest search = sites.request(Http.body(request));
        if (search.getEveryMs() != null) {
            Http.json(request.status(202), Map.of("id", connection.schedule(search), "schedule", true));
            return;
        }
        String id = connection.submit(search).id();
        Http.json(request.status(202).header("Location", "/api/searches/" + id), Map.of("id", id));
    }

    void list(Context request) {
        Http.Window window = Http.Window.of(request);
        List<SearchStatus> all = new ArrayList<>(connection.statuses());
        Collections.reverse(all);
        Http.json(
                request,
                Map.of(
                        "total",
                        all.size(),
                        "searches",
                        window.of(all.stream()).map(Reports::tree).toList()));
    }

    void show(Context request) {
        Http.json(request, Reports.tree(status(request)));
    }

    void cancel(Context request) {
        String id = request.pathParam("id");
        if (connection.status(id).isEmpty() && !connection.wasRequested(id)) {
            throw unknown(id);
        }
        connection.cancel(id);
        Http.json(request.status(202), Map.of("id", id));
    }

    void failures(Context request) {
        Http.Window window = Http.Window.of(request);
        List<PageFailure> all = connection.failures(status(request));
        Http.json(
                request,
                Map.of(
                        "total",
                        all.size(),
                        "failures",
                        window.of(all.stream()).map(Reports::tree).toList()));
    }

    /** Server-sent events: the status now and whenever it changes, until it is final. */
    void events(Context request) throws IOException {
        SearchStatus sent = status(request);
        request.contentType("text/event-stream; charset=utf-8");
        OutputStream out = request.res().getOutputStream();
        send(out, "data: " + Reports.tree(sent));
        Instant end = Instant.now().plus(MAX_STREAM_TIME);
        Instant beat = Instant.now().plus(HEARTBEAT);
        try (SearchFeed feed = connection.follow(Ticket.of(sent.getId()), false, status -> {})) {
            while (sent.getState() == SearchState.RUNNING && Instant.now().isBefore(end)) {
                feed.poll(POLL);
                SearchStatus latest = feed.status();
                // The feed starts with the search's past.
                if (latest != null && (feed.isDone() || latest.getUpdatedAt().isAfter(sent.getUpdatedAt()))) {
                    sent = latest;
                    send(out, "data: " + Reports.tree(sent));
                } else if (Instant.now().isAfter(beat)) {
                    beat = Instant.now().plus(HEARTBEAT);
                    send(out, ":");
                }
            }
        }
    }

    private static void send(OutputStream out, String event) throws IOException {
        out.write((event + "\n\n").getBytes(UTF_8));
        out.flush();
    }

    /** The status of the search in the path. */
    SearchStatus status(Context request) {
        String id = request.pathParam("id");
        Optional<SearchStatus> known = connection.status(id);
        if (known.isPresent()) {
            return known.get();
        } else if (!connection.wasRequested(id)) {
            throw unknown(id);
        }
        try (SearchFeed feed = connection.follow(Ticket.of(id), false, status -> {})) {
            for (Instant end = Instant.now().plus(TAKE_UP); Instant.now().isBefore(end); ) {
                feed.poll(POLL);
                SearchStatus status = feed.status();
                if (status != null) {
                    return status;
                }
            }
        }
        throw new ApiException(
                503, null, "Search " + id + " is waiting for a url-producer to take it up. Check that one is running.");
    }

    private static ApiException unknown(String id) {
        return new ApiException(404, "id", "There is no search \"" + id + "\". GET /api/searches lists them.");
    }
}
