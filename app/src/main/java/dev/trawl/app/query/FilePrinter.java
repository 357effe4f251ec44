package dev.trawl.app.query;

import dev.trawl.app.terminal.Terminal;
import dev.trawl.query.Figure;
import dev.trawl.query.Hit;
import dev.trawl.query.internal.Option;
import dev.trawl.query.internal.Options;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sink.internal.Export;
import dev.trawl.sink.internal.ExportOptions;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.Target;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an answer in one of the sink's formats, each row as a listing. */
final class FilePrinter implements Printer {
    private static final List<String> FIGURE_COLUMNS =
            List.of("figure", "field", "by", "path", "value", "from", "to", "count", "min", "max", "avg", "sum");

    private final Terminal terminal;
    private final List<Target> targets;
    private final ExportOptions shape;
    private final boolean bareCount;
    private @Nullable Export export;

    FilePrinter(Terminal terminal, List<Target> targets, ExportOptions shape, boolean bareCount) {
        this.terminal = terminal;
        this.targets = targets;
        this.shape = shape;
        this.bareCount = bareCount;
    }

    @Override
    public boolean isTable() {
        return false;
    }

    @Override
    public boolean hits(List<Column> columns, List<Hit> hits, Options options) throws OutputException {
        List<Column> all = new ArrayList<>(columns);
        if (options.has(Option.HIGHLIGHT)) {
            all.add(new Column("_highlights", ColumnType.TEXT, true));
        }
        if (options.has(Option.EXPLAIN)) {
            all.add(new Column("_explanation", ColumnType.TEXT, false));
        }
        Export out = open(all);
        for (Hit hit : hits) {
            Listing listing = listing(hit.values());
            List<String> marked = new ArrayList<>();
            hit.highlights().forEach((field, segments) -> marked.add(field + ": " + Cell.bracketed(segments)));
            Listings.set(listing, "_highlights", marked);
            if (hit.explanation() != null) {
                Listings.set(listing, "_explanation", hit.explanation());
            }
            out.add(listing);
        }
        return true;
    }

    /** All the figures share one table, which has the columns that any of them needs. */
    @Override
    public void figures(List<Figure> figures) throws OutputException {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (Figure figure : figures) {
            for (Map<String, Object> cells : figure.rows()) {
                Map<String, Object> row = new HashMap<>(cells);
                row.put("figure", figure.kind());
                row.put("field", figure.field());
                if (figure.by() != null) {
                    row.put("by", figure.by());
                }
                rows.add(row);
            }
        }
        List<Column> columns = new ArrayList<>();
        for (String name : FIGURE_COLUMNS) {
            List<Object> cells = rows.stream()
                    .filter(row -> row.containsKey(name))
                    .map(row -> row.get(name))
                    .toList();
            if (!cells.isEmpty() || name.equals("figure") || name.equals("field")) {
                columns.add(new Column(name, typeOf(cells), false));
            }
        }
        Export out = open(columns);
        for (Map<String, Object> row : rows) {
            out.add(listing(row));
        }
    }

    private static ColumnType typeOf(List<Object> cells) {
        if (cells.isEmpty() || !cells.stream().allMatch(Number.class::isInstance)) {
            return ColumnType.TEXT;
        }
        return cells.stream().allMatch(Long.class::isInstance) ? ColumnType.INTEGER : ColumnType.DECIMAL;
    }

    @Override
    public void count(long count) throws IOException, OutputException {
        if (bareCount) {
            terminal.print(count + "\n");
        } else {
            open(List.of(new Column("count", ColumnType.INTEGER, false))).add(listing(Map.of("count", count)));
        }
    }

    private Export open(List<Column> columns) throws OutputException {
        if (export == null) {
            export = Export.open(targets, columns, shape);
        }
        return export;
    }

    private static Listing listing(Map<String, Object> values) {
        Listing listing = Listings.blank("", Instant.EPOCH);
        values.forEach((name, value) -> {
            switch (name) {
                case "site" -> listing.setSite(value.toString());
                case "search_id" -> listing.setSearchId(value.toString());
                case "fetched_at" -> listing.setFetchedAt(Instant.parse(value.toString()));
                default -> Listings.set(listing, name, value);
            }
        });
        return listing;
    }

    @Override
    public void finish(boolean interrupted) throws OutputException {
        if (export != null) {
            Export.Result result = interrupted ? export.finishInterrupted() : export.finish();
            if (targets.stream().anyMatch(Target.File.class::isInstance)) {
                terminal.note("Wrote " + String.join(", ", result.written()) + ".");
            }
        }
    }

    @Override
    public void close() {
        if (export != null) {
            export.close();
        }
    }
}
