package dev.trawl.sink.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.IOException;
import java.io.OutputStream;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The CSV layout that scripts made for {@code propertylistings} read, from Rightmove's columns. */
final class SaveFileRenderer implements Renderer {
    private static final List<Column> COLUMNS = Stream.of(
                    "address", "country", "name", "update_status", "date", "price", "description", "id", "url")
            .map(name -> new Column(name, name.equals("price") ? ColumnType.MONEY : ColumnType.TEXT, false))
            .toList();
    private static final ZoneId SITE_ZONE = ZoneId.of("Europe/London");
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("dd/MM/uuuu", Locale.ROOT);
    private static final String UNKNOWN = "NA";

    private final Renderer csv;

    SaveFileRenderer(ExportOptions options) {
        csv = Renderer.of(Format.CSV, COLUMNS, options);
    }

    @Override
    public byte[] row(Listing listing, @Nullable Object[] chosenCells) throws IOException {
        Object status = Listings.get(listing, "update_status");
        @Nullable
        Object[] cells = {
            listing.getAddress(),
            Listings.get(listing, "country"),
            listing.getTitle(),
            "Added".equals(status) || "Reduced".equals(status) ? status : UNKNOWN,
            day(Listings.get(listing, "update_date")),
            Objects.requireNonNullElse(Listings.get(listing, "price"), "POA"),
            listing.getDescription(),
            listing.getId(),
            listing.getUrl()
        };
        return csv.row(listing, cells);
    }

    @Override
    public Document begin(OutputStream out) throws IOException {
        return csv.begin(out);
    }

    @Override
    public Document resume(OutputStream out, boolean hasRows, byte[] ending) throws IOException {
        return csv.resume(out, hasRows, ending);
    }

    private static String day(@Nullable Object cell) {
        try {
            return cell == null ? UNKNOWN : DAY.format(Cells.day(cell, SITE_ZONE));
        } catch (DateTimeException e) {
            return UNKNOWN;
        }
    }
}
