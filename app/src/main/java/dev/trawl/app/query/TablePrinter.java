package dev.trawl.app.query;

import dev.trawl.app.terminal.Terminal;
import dev.trawl.query.Figure;
import dev.trawl.query.Hit;
import dev.trawl.query.internal.Option;
import dev.trawl.query.internal.Options;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints an answer for a person to read. */
final class TablePrinter implements Printer {
    private static final int USUAL_WIDTH = 120;
    private static final int LONGEST_BAR = 40;
    private static final int MAX_COLUMNS = 6;
    private static final List<String> TELLING = List.of("id", "title", "price", "bedrooms", "property_type", "address");
    private static final List<String> FIGURE_COLUMNS =
            List.of("path", "value", "from", "to", "count", "min", "max", "avg", "sum");

    private final Terminal terminal;
    private final boolean colour;
    private final int width;
    private @Nullable Table layout;
    private boolean printed;

    TablePrinter(Terminal terminal, boolean colour) {
        this.terminal = terminal;
        this.colour = colour;
        width = terminal.dataWidth() > 0 ? Math.max(20, terminal.dataWidth()) : USUAL_WIDTH;
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public boolean hits(List<Column> columns, List<Hit> hits, Options options) throws IOException {
        if (hits.isEmpty()) {
            return true;
        }
        List<String> names = shown(columns, options);
        List<List<Cell>> rows = hits.stream()
                .map(hit -> names.stream().map(name -> cell(hit, name)).toList())
                .toList();
        StringBuilder text = new StringBuilder();
        if (layout == null) {
            layout = new Table(names, rows, width, colour);
            text.append(layout.heading(names));
        }
        for (int i = 0; i < rows.size(); i++) {
            text.append(layout.line(rows.get(i))).append(reasons(hits.get(i), names));
        }
        printed = true;
        return terminal.print(text.toString());
    }

    /** A site's columns are too many for a screen: these are the telling ones, and those that the query is about. */
    private static List<String> shown(List<Column> columns, Options options) {
        List<String> names = columns.stream().map(Column::getName).toList();
        if (options.has(Option.FIELDS) || names.size() <= MAX_COLUMNS) {
            return names;
        }
        Set<String> shown = new LinkedHashSet<>(TELLING);
        shown.retainAll(names);
        for (Column column : columns) {
            boolean brief = column.getType() != ColumnType.URL && column.getType() != ColumnType.TIMESTAMP;
            if (brief && shown.size() < MAX_COLUMNS - 1) {
                shown.add(column.getName());
            }
        }
        names.stream().filter(options::concerns).forEach(shown::add);
        // Distances, scores and script fields follow the index's own columns, of which site is the last.
        shown.addAll(names.subList(names.indexOf("site") + 1, names.size()));
        return List.copyOf(shown);
    }

    private Cell cell(Hit hit, String name) {
        List<Hit.Segment> segments = hit.highlights().get(name);
        return segments == null ? Cell.of(hit.values().get(name)) : Cell.marked(segments, colour);
    }

    /** Under a row: the matches in fields that have no column, and how its score came about. */
    private String reasons(Hit hit, List<String> shown) {
        StringBuilder lines = new StringBuilder();
        for (String name : hit.highlights().keySet()) {
            if (!shown.contains(name)) {
                String label = "    " + Cell.of(name).text() + ": ";
                String words = cell(hit, name).fitted(Math.max(10, width - label.length()), colour);
                lines.append(label).append(words.stripTrailing()).append('\n');
            }
        }
        Objects.requireNonNullElse(hit.explanation(), "")
                .lines()
                .forEach(line ->
                        lines.append("    ").append(Cell.of(line).text()).append('\n'));
        return lines.toString();
    }

    @Override
    public void figures(List<Figure> figures) throws IOException {
        for (Figure figure : figures) {
            String title = figure.field() + (figure.by() == null ? "" : " by " + figure.by());
            terminal.print((printed ? "\n" : "") + Cell.of(title).text() + "\n" + draw(figure));
            printed = true;
        }
    }

    private String draw(Figure figure) {
        List<String> names = new ArrayList<>(FIGURE_COLUMNS);
        names.removeIf(name -> figure.rows().stream().noneMatch(row -> row.containsKey(name)));
        long most =
                figure.rows().stream().mapToLong(TablePrinter::countIn).max().orElse(0);
        boolean bars =
                most > 0 && (figure.kind().equals("histogram") || figure.kind().equals("ranges"));
        List<List<Cell>> rows = new ArrayList<>();
        for (Map<String, Object> row : figure.rows()) {
            List<Cell> cells = new ArrayList<>();
            names.forEach(name -> cells.add(Cell.of(row.get(name))));
            if (bars) {
                // Rounded up, so that only an empty step has no bar.
                double length = Math.ceil((double) countIn(row) * Math.min(LONGEST_BAR, width / 3) / most);
                cells.add(Cell.of("█".repeat((int) length)));
            }
            rows.add(cells);
        }
        if (bars) {
            names.add("");
        }
        Table table = new Table(names, rows, width, colour);
        return table.heading(names) + rows.stream().map(table::line).collect(Collectors.joining());
    }

    private static long countIn(Map<String, Object> row) {
        return row.get("count") instanceof Long count ? count : 0;
    }

    @Override
    public void count(long count) throws IOException {
        terminal.print(count + "\n");
    }
}
