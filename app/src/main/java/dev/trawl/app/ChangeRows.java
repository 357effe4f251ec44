package dev.trawl.app;

import dev.trawl.client.internal.Changes;
import dev.trawl.schemas.ChangeKind;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.FieldChange;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.internal.Listings;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes and prices as rows, which any output can write. */
public final class ChangeRows {
    public static final List<Column> CHANGES = List.of(
            column("change", ColumnType.TEXT),
            column("id", ColumnType.TEXT),
            column("title", ColumnType.TEXT),
            column("url", ColumnType.URL),
            column("old_price", ColumnType.MONEY),
            column("new_price", ColumnType.MONEY),
            new Column("fields", ColumnType.TEXT, true),
            column("at", ColumnType.TIMESTAMP));

    public static final List<Column> PRICES = List.of(
            column("at", ColumnType.TIMESTAMP),
            column("change", ColumnType.TEXT),
            column("price", ColumnType.MONEY),
            column("id", ColumnType.TEXT),
            column("title", ColumnType.TEXT),
            column("url", ColumnType.URL));

    private ChangeRows() {}

    private static Column column(String name, ColumnType type) {
        return new Column(name, type, false);
    }

    /** They sort by run, by kind, and then as the site has them. */
    public static Listing of(ListingChange change, int run) {
        Listing row = row(change.getListing(), change.getAt(), run);
        put(row, "change", change.getChange().name());
        put(row, "old_price", change.getOldPrice());
        put(row, "new_price", change.getNewPrice());
        put(row, "fields", change.getFields().stream().map(FieldChange::getName).toList());
        row.setRank(Stream.concat(
                        Stream.of(run, List.of(ChangeKind.values()).indexOf(change.getChange())),
                        change.getListing().getRank().stream())
                .toList());
        return row;
    }

    public static Listing of(Changes.Price price, int place) {
        Listing row = row(price.listing(), price.at(), place);
        put(row, "change", price.label());
        put(row, "price", price.amount());
        row.setRank(List.of(place));
        return row;
    }

    /** An output keeps one row for each site and id, and here a listing has one for each run. */
    private static Listing row(Listing listing, Instant at, int run) {
        Listing row = Listings.blank(listing.getSite() + " " + run, at);
        row.setId(listing.getId());
        row.setTitle(listing.getTitle());
        row.setUrl(listing.getUrl());
        put(row, "at", at.toString());
        return row;
    }

    private static void put(Listing row, String name, @Nullable Object value) {
        if (value != null) {
            Listings.set(row, name, value);
        }
    }
}
