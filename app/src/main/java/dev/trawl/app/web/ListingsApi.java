package dev.trawl.app.web;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.Feeding;
import dev.trawl.sink.internal.Format;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.Target;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** A search's listings: whole, a page at a time, and as figures. */
final class ListingsApi {
    /** Putting a search in the site's order means reading all of it, so a larger one is shown as it is stored. */
    private static final int MAX_EVENTS_IN_ORDER = 10_000;

    private static final Map<Format, String> TYPES = Map.of(
            Format.CSV, "text/csv; charset=utf-8",
            Format.TSV, "text/tab-separated-values; charset=utf-8",
            Format.JSON, "application/json",
            Format.JSONL, "application/x-ndjson",
            Format.XML, "application/xml",
            Format.AVRO, "application/avro");

    record Heading(String name, String type) {}

    record Page(List<Heading> columns, List<Map<String, Object>> rows, boolean more) {}

    private final Cluster cluster;
    private final SearchesApi searches;

    ListingsApi(Cluster cluster, SearchesApi searches) {
        this.cluster = cluster;
        this.searches = searches;
    }

    void download(Context request) throws IOException, OutputException {
        Format format = ApiException.blaming(
                "format", () -> Format.named(requireNonNullElse(request.queryParam("format"), "json")));
        String fields = request.queryParam("fields");
        List<String> chosen = fields == null ? List.of() : List.of(fields.split(",", -1));
        SearchStatus search = started(request);
        Export export;
        try {
            export = Export.open(
                    List.of(Target.standardOutput(format, request.res().getOutputStream())),
                    search.getColumns(),
                    new ExportOptions(
                            chosen, "true".equals(request.queryParam("bom")), false, search.getMaxListings(), false));
        } catch (IllegalArgumentException e) {
            throw new ApiException(400, "fields", String.valueOf(e.getMessage()));
        }
        try (export) {
            Feeding.into(export, rows -> {
                Sightings.read(cluster, search, listing -> {
                    rows.accept(listing);
                    return true;
                });
                return true;
            });
            request.contentType(requireNonNull(TYPES.get(format)))
                    .header("Content-Disposition", "attachment; filename=\"" + search.getId() + "." + format + "\"")
                    .header("Trawl-State", search.getState().name());
            export.finish();
        }
    }

    void rows(Context request) {
        Http.Window window = Http.Window.of(request);
        SearchStatus search = started(request);
        String sort = request.queryParam("sort");
        Comparator<Listing> order = ApiException.blaming("sort", () -> RowOrder.of(sort, search.getColumns()));
        Long limit = search.getMaxListings();
        // One more than is wanted shows whether there is a next page.
        int wanted = window.end() + 1;
        List<Listing> rows = new ArrayList<>();
        if (limit != null && limit <= MAX_EVENTS_IN_ORDER) {
            rows.addAll(first(search, Listings.BY_RANK, limit.intValue()));
            rows.sort(order);
        } else if (sort != null || search.getListings() <= MAX_EVENTS_IN_ORDER) {
            rows.addAll(first(search, order, wanted));
        } else {
            Sightings.readDistinct(cluster, search, listing -> rows.add(listing) && rows.size() < wanted);
        }
        Http.json(
                request,
                new Page(
                        search.getColumns().stream()
                                .map(column -> new Heading(column.getName(), Meters.label(column.getType())))
                                .toList(),
                        window.of(rows.stream())
                                .map(row -> cells(row, search.getColumns()))
                                .toList(),
                        rows.size() > window.end()));
    }

    private List<Listing> first(SearchStatus search, Comparator<Listing> order, int count) {
        PriorityQueue<Listing> kept = new PriorityQueue<>(order.reversed());
        Sightings.readDistinct(cluster, search, listing -> {
            kept.add(listing);
            if (kept.size() > count) {
                kept.remove();
            }
            return true;
        });
        return kept.stream().sorted(order).toList();
    }

    void figures(Context request) {
        SearchStatus search = started(request);
        Figures figures = new Figures(search.getColumns());
        Long limit = search.getMaxListings();
        if (limit != null && limit <= MAX_EVENTS_IN_ORDER) {
            first(search, Listings.BY_RANK, limit.intValue()).forEach(figures::add);
        } else {
            Sightings.readDistinct(
                    cluster, search, listing -> figures.add(listing) < requireNonNullElse(limit, Long.MAX_VALUE));
        }
        Http.json(request, figures.report());
    }

    static Map<String, Object> cells(Listing listing, List<Column> columns) {
        Map<String, Object> cells = new LinkedHashMap<>();
        for (Column column : columns) {
            Object cell = Listings.get(listing, column.getName());
            if (cell != null) {
                cells.put(column.getName(), cell);
            }
        }
        return cells;
    }

    private SearchStatus started(Context request) {
        SearchStatus search = searches.status(request);
        if (search.getState() == SearchState.REJECTED) {
            throw new ApiException(409, "id", "The search was rejected, and has no listings. " + search.getReason());
        }
        return search;
    }
}
