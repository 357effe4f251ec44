package dev.trawl.app.query;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lines up cells in columns, narrowing the widest text until they fit. Numbers are never cut. */
public final class Table {
    private static final String GAP = "  ";
    private static final int NARROWEST = 8;

    private final int[] widths;
    private final boolean[] numbers;
    private final boolean colour;

    Table(List<String> names, List<List<Cell>> rows, int width, boolean colour) {
        this.colour = colour;
        widths = names.stream().mapToInt(name -> Cell.of(name).width()).toArray();
        numbers = new boolean[widths.length];
        for (List<Cell> row : rows) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.min(width, Math.max(widths[i], row.get(i).width()));
                numbers[i] |= row.get(i).number();
            }
        }
        for (int over = Arrays.stream(widths).sum() + GAP.length() * (widths.length - 1) - width; over > 0; over--) {
            IntStream.range(0, widths.length)
                    .filter(i -> !numbers[i] && widths[i] > NARROWEST)
                    .reduce((a, b) -> widths[b] > widths[a] ? b : a)
                    .ifPresent(widest -> widths[widest]--);
        }
    }

    /** Rows of plain values under their headings. */
    public static String of(List<String> names, List<List<@Nullable Object>> values, int width) {
        List<List<Cell>> rows =
                values.stream().map(row -> row.stream().map(Cell::of).toList()).toList();
        Table table = new Table(names, rows, width, false);
        return rows.stream().map(table::line).collect(Collectors.joining("", table.heading(names), ""));
    }

    String heading(List<String> names) {
        return line(IntStream.range(0, widths.length)
                .mapToObj(i -> new Cell(Cell.of(names.get(i)).text(), new BitSet(), numbers[i]))
                .toList());
    }

    String line(List<Cell> row) {
        StringJoiner line = new StringJoiner(GAP);
        for (int i = 0; i < widths.length; i++) {
            Cell cell = row.get(i);
            line.add(cell.fitted(cell.number() ? Math.max(widths[i], cell.width()) : widths[i], colour));
        }
        return line.toString().stripTrailing() + "\n";
    }
}
