package dev.trawl.app.web;

import dev.trawl.app.terminal.Reports;
import dev.trawl.client.internal.Changes;
import dev.trawl.client.internal.Connection;
import dev.trawl.schemas.ChangeKind;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.request.Units;
import io.javalin.http.Context;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What tracked searches found. */
final class ChangesApi {
    record Cell(
            String name,
            @Nullable String oldValue,
            @Nullable String newValue) {}

    record Change(
            String change,
            String id,
            @Nullable String title,
            @Nullable String address,
            @Nullable String url,
            @Nullable BigDecimal oldPrice,
            @Nullable BigDecimal newPrice,
            @Nullable String currency,
            List<Cell> fields,
            Instant at) {}

    record Price(
            Instant at,
            String change,
            @Nullable BigDecimal price,
            @Nullable String currency,
            @Nullable String title,
            @Nullable String url) {}

    /** The newest run first, then by kind, then as the site has them. */
    private record Ranked(int run, ListingChange change) {
        static final Comparator<Ranked> ORDER = Comparator.<Ranked>comparingInt(each -> -each.run())
                .thenComparing(each -> each.change().getChange())
                .thenComparing(each -> each.change().getListing(), Listings.BY_RANK);
    }

    private final Cluster cluster;
    private final Connection connection;

    ChangesApi(Cluster cluster, Connection connection) {
        this.cluster = cluster;
        this.connection = connection;
    }

    /** Each track, as its last run's status. */
    void tracks(Context request) {
        Map<String, Object> last = new TreeMap<>();
        for (SearchStatus status : connection.statuses()) {
            if (status.getTrack() != null && status.getState() != SearchState.REJECTED) {
                last.put(status.getTrack(), Reports.tree(status));
            }
        }
        Http.json(request, Map.of("tracks", last.values()));
    }

    void changes(Context request) {
        Http.Window window = Http.Window.of(request);
        String time = request.queryParam("since");
        Instant since =
                time == null ? null : ApiException.blaming("since", () -> Units.since("since", time, Instant.now()));
        String kind = request.queryParam("change");
        List<String> kinds =
                Stream.of(ChangeKind.values()).map(ChangeKind::name).toList();
        if (kind != null && !kinds.contains(kind)) {
            throw new ApiException(400, "change", "Choose from: " + String.join(", ", kinds) + ".");
        }
        Changes changes;
        try {
            changes = new Changes(cluster, connection.statuses(), request.pathParam("name"));
        } catch (IllegalArgumentException e) {
            throw new ApiException(404, "name", String.valueOf(e.getMessage()));
        }
        String id = request.queryParam("id");
        if (id != null) {
            Http.json(
                    request,
                    Map.of(
                            "prices",
                            changes.prices(id).stream().map(ChangesApi::price).toList()));
            return;
        }
        Map<String, Long> counts = new TreeMap<>();
        PriorityQueue<Ranked> kept = new PriorityQueue<>(Ranked.ORDER.reversed());
        changes.read(since, (change, run) -> {
            counts.merge(change.getChange().name(), 1L, Long::sum);
            if ((kind == null || kind.equals(change.getChange().name()))
                    && kept.add(new Ranked(run, change))
                    && kept.size() > window.end()) {
                kept.remove();
            }
        });
        Http.json(
                request,
                Map.of(
                        "total",
                        kind == null
                                ? counts.values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum()
                                : counts.getOrDefault(kind, 0L),
                        "counts",
                        counts,
                        "baseline",
                        changes.lastRun()
                                .filter(run -> run.getChanges() == null)
                                .isPresent(),
                        "changes",
                        window.of(kept.stream().sorted(Ranked.ORDER))
                                .map(each -> change(each.change()))
                                .toList()));
    }

    private static Change change(ListingChange change) {
        Listing listing = change.getListing();
        return new Change(
                change.getChange().name(),
                change.getId(),
                listing.getTitle(),
                listing.getAddress(),
                listing.getUrl(),
                plain(change.getOldPrice()),
                plain(change.getNewPrice()),
                listing.getCurrency(),
                change.getFields().stream()
                        .map(field -> new Cell(field.getName(), field.getOldValue(), field.getNewValue()))
                        .toList(),
                change.getAt());
    }

    private static Price price(Changes.Price price) {
        Listing listing = price.listing();
        return new Price(
                price.at(),
                price.label(),
                plain(price.amount()),
                listing.getCurrency(),
                listing.getTitle(),
                listing.getUrl());
    }

    private static @Nullable BigDecimal plain(@Nullable BigDecimal amount) {
        return amount == null ? null : amount.stripTrailingZeros();
    }
}
