package dev.trawl.app.web;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Nearest;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Orders listings by a column, with empty cells last. */
final class RowOrder {
    private RowOrder() {}

    /** From {@code price} or {@code price:desc}; with null, the site's own order. */
    static Comparator<Listing> of(@Nullable String sort, List<Column> columns) {
        if (sort == null) {
            return Listings.BY_RANK;
        }
        String name = sort.replaceFirst(":(asc|desc)$", "");
        List<String> names = columns.stream().map(Column::getName).toList();
        if (!names.contains(name)) {
            throw new IllegalArgumentException(
                    "Sort by a column, with :desc after it or not. " + Nearest.hint(name, names));
        }
        int direction = sort.endsWith(":desc") ? -1 : 1;
        Comparator<Listing> byCell = (one, other) -> {
            Object a = Listings.get(one, name);
            Object b = Listings.get(other, name);
            return a == null || b == null ? Boolean.compare(a == null, b == null) : direction * compareCells(a, b);
        };
        return byCell.thenComparing(Listings.BY_RANK);
    }

    private static int compareCells(Object a, Object b) {
        if (a instanceof Number x && b instanceof Number y) {
            return Double.compare(x.doubleValue(), y.doubleValue());
        }
        return a instanceof Instant x && b instanceof Instant y
                ? x.compareTo(y)
                : String.CASE_INSENSITIVE_ORDER.compare(a.toString(), b.toString());
    }
}
