package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.index.IndexStore;
import dev.trawl.sink.internal.store.Store;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Small indexes for the tests of queries, filled through the sink's own store. */
final class IndexedHomes {
    static final Instant FETCHED = Instant.parse("2026-03-31T09:30:00Z");
    static final List<Column> COLUMNS = List.of(
            new Column("id", ColumnType.TEXT, false),
            new Column("title", ColumnType.TEXT, false),
            new Column("description", ColumnType.TEXT, false),
            new Column("price", ColumnType.MONEY, false),
            new Column("bedrooms", ColumnType.INTEGER, false),
            new Column("property_type", ColumnType.TEXT, false),
            new Column("tenure", ColumnType.TEXT, false),
            new Column("status", ColumnType.TEXT, false),
            new Column("latitude", ColumnType.DECIMAL, false),
            new Column("longitude", ColumnType.DECIMAL, false),
            new Column("floorplans", ColumnType.URL, true),
            new Column("listed", ColumnType.DATE, false),
            new Column("featured", ColumnType.BOOLEAN, false),
            new Column("fetched_at", ColumnType.TIMESTAMP, false));

    private static final String HOMES = """
            a|Thatched cottage|Old beams and a walled garden|650000|4|Cottage|FREEHOLD|Sold STC|50.72|-3.53|http://x.example/a|2026-01-05|true
            b|Village house|One of two cottages, newly thatched|400000|4|House|FREEHOLD||50.75|-3.50||2026-02-10|false
            c|City flat|Near the station and the gardens|200000|2|Flat|LEASEHOLD||51.5|-0.12||2026-02-11
            d|Stone cottage|A garden by the sea||2|Cottage|SHARE, OF FREEHOLD|Under offer|50.62|-3.41
            e|=Barn \033[2J\u202E<b>|A "quoted" barn|300000.5|3|Barn
            """;
    private static final Map<SharedIndex, String> FILLED = new ConcurrentHashMap<>();

    private IndexedHomes() {}

    /** The URL of an index of five homes, which no test changes. */
    static String in(SharedIndex engine) {
        return FILLED.computeIfAbsent(engine, key -> fill(key.newIndex(), "homes", "en-GB", HOMES));
    }

    /** Each line is a listing, with its cells in the order of the columns. */
    static String fill(String url, String site, String locale, String lines) {
        List<Listing> listings = lines.lines().map(line -> listing(site, line)).toList();
        try (Store store = new IndexStore(SharedIndex.client(url));
                IndexClient client = SharedIndex.client(url)) {
            assertThat(store.write(new Store.Shape(site, COLUMNS, locale), listings))
                    .isEmpty();
            client.call("POST", "/" + client.index() + "/_refresh", null);
            return url;
        } catch (Store.DownException | OutputException | IOException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Listing listing(String site, String line) {
        Listing listing = Listings.blank(site, FETCHED);
        String[] cells = line.split("\\|", -1);
        for (int i = 0; i < cells.length; i++) {
            if (!cells[i].isEmpty()) {
                Object value = switch (COLUMNS.get(i).getType()) {
                    case MONEY, DECIMAL -> new BigDecimal(cells[i]);
                    case INTEGER -> Long.valueOf(cells[i]);
                    case BOOLEAN -> Boolean.valueOf(cells[i]);
                    case URL -> List.of(cells[i]);
                    default -> cells[i];
                };
                Listings.set(listing, COLUMNS.get(i).getName(), value);
            }
        }
        return listing;
    }
}
