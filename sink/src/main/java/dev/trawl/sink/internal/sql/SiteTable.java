package dev.trawl.sink.internal.sql;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sink.internal.store.Store;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A site's table as one shape needs it: its columns, a listing as its row, and how two rows of one id merge. */
final class SiteTable {
    /** Every table has these after the site's own. The last two say which cells the listing's page gave, and when. */
    static final List<Column> HISTORY = List.of(
            new Column("first_seen", ColumnType.TIMESTAMP, false),
            new Column("last_seen", ColumnType.TIMESTAMP, false),
            new Column("trawl_details", ColumnType.TEXT, false),
            new Column("trawl_details_at", ColumnType.TIMESTAMP, false));

    /** Trawl's columns and PostgreSQL's system columns. A field of such a name gains an underscore. */
    private static final Pattern TAKEN =
            Pattern.compile("(first_seen|last_seen|trawl_details|trawl_details_at|[xc]min|[xc]max|ctid|tableoid)_*");

    /** Of fixed width, so that SQLite's order of text is the order of time. */
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private static final String NEWER = "excluded.last_seen >= t.last_seen";
    private static final String NEWER_DETAILS =
            "excluded.trawl_details_at >= coalesce(t.trawl_details_at, excluded.trawl_details_at)";

    /** The cells of the listing at this index of its batch, one for each column. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    record Row(int index, String id, @Nullable Object[] cells) {}

    private final String name;
    private final Map<String, String> columnOfField = new LinkedHashMap<>();
    private final List<Column> columns = new ArrayList<>();
    private Instant lastTime = Instant.EPOCH;
    private String lastTimeText = TIME.format(lastTime);

    SiteTable(Store.Shape shape) {
        // Each database keeps a prefix for itself, and no site's name starts with an underscore.
        name = Sql.name(shape.site().replaceFirst("^(?=sqlite_|pg_|" + Catalog.TABLE + "$)", "_"));
        add(new Column("id", ColumnType.TEXT, false));
        shape.columns().forEach(this::add);
        columns.addAll(HISTORY);
    }

    private void add(Column field) {
        String column =
                Sql.name(field.getName() + (TAKEN.matcher(field.getName()).matches() ? "_" : ""));
        if (columnOfField.putIfAbsent(field.getName(), column) == null) {
            columns.add(new Column(column, field.getType(), field.getList()));
        }
    }

    String name() {
        return name;
    }

    /** The id comes first. */
    List<Column> columns() {
        return columns;
    }

    Row row(int index, Listing listing) {
        if (!listing.getFetchedAt().equals(lastTime)) {
            lastTime = listing.getFetchedAt();
            lastTimeText = TIME.format(lastTime);
        }
        @Nullable Object[] cells = new Object[columns.size()];
        int at = 0;
        for (String field : columnOfField.keySet()) {
            Object cell = field.equals("fetched_at") ? lastTimeText : Listings.get(listing, field);
            cells[at++] = cell == null ? null : withoutNul(cell);
        }
        cells[at++] = lastTimeText;
        cells[at++] = lastTimeText;
        List<String> details = listing.getDetailFields();
        if (details != null) {
            cells[at++] = details.stream()
                    .map(field -> columnOfField.getOrDefault(field, Sql.name(field)))
                    .collect(Collectors.joining(",", ",", ","));
            cells[at] = lastTimeText;
        }
        return new Row(index, String.valueOf(cells[0]), cells);
    }

    /** PostgreSQL refuses the character, and SQLite's functions stop at it. */
    private static Object withoutNul(Object cell) {
        if (cell instanceof List<?> items) {
            return items.stream().map(SiteTable::withoutNul).toList();
        }
        return cell instanceof String text ? text.replace('\0', '\uFFFD') : cell;
    }

    String columnList() {
        return columns.stream().map(column -> Sql.quote(column.getName())).collect(Collectors.joining(", "));
    }

    /**
     * The upsert of the rows that the source gives.
     *
     * @param find the database's function for the position of one text in another
     */
    String upsert(String source, String find) {
        StringBuilder sql = new StringBuilder("INSERT INTO " + Sql.quote(name) + " AS t (" + columnList() + ") "
                + source + " ON CONFLICT (id) DO UPDATE SET ");
        columnOfField.values().stream()
                .skip(1)
                .forEach(column -> sql.append(set(column, takes(column, find))).append(", "));
        return sql
                + String.join(
                        ", ",
                        set("first_seen", "excluded.first_seen < t.first_seen"),
                        set("last_seen", NEWER),
                        set("trawl_details", NEWER_DETAILS),
                        set("trawl_details_at", NEWER_DETAILS));
    }

    /**
     * A cell that a listing's own page gave yields only to a newer fetch of that page. Any other yields to any newer
     * fetch. The column's name is safe as a literal, being one of {@link Sql#name}'s.
     */
    private static String takes(String column, String find) {
        String amongDetails = find + "(coalesce(t.trawl_details, '') || coalesce(excluded.trawl_details, ''), ',"
                + column + ",') > 0";
        return "CASE WHEN " + amongDetails + " THEN " + NEWER_DETAILS + " ELSE " + NEWER + " END";
    }

    private static String set(String column, String condition) {
        String quoted = Sql.quote(column);
        return quoted + " = CASE WHEN " + condition + " THEN excluded." + quoted + " ELSE t." + quoted + " END";
    }
}
