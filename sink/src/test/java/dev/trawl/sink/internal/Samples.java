package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Listings and options for the tests. */
final class Samples {
    static final Instant NOW = Instant.parse("2026-03-04T05:06:07Z");
    static final ExportOptions DEFAULTS = new ExportOptions(List.of(), false, false, null, false);
    static final List<Column> ID_AND_TITLE = List.of(column("id", ColumnType.TEXT), column("title", ColumnType.TEXT));

    private Samples() {}

    static Column column(String name, ColumnType type) {
        return new Column(name, type, false);
    }

    static Listing listing(String id, String title, Integer... rank) {
        Listing listing = Listings.blank("shop", NOW);
        listing.setId(id);
        listing.setTitle(title);
        listing.setRank(List.of(rank));
        return listing;
    }

    static Target file(Path path) {
        return Target.file(path.toString(), null, "shop", "s1", NOW);
    }

    static Export.Result export(List<Target> targets, List<Column> columns, ExportOptions options, Listing... listings)
            throws OutputException {
        try (Export export = Export.open(targets, columns, options)) {
            for (Listing listing : listings) {
                export.add(listing);
            }
            return export.finish();
        }
    }

    static byte[] bytes(Format format, List<Column> columns, ExportOptions options, Listing... listings)
            throws OutputException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        export(List.of(Target.standardOutput(format, out)), columns, options, listings);
        return out.toByteArray();
    }

    static String text(Format format, List<Column> columns, Listing... listings) throws OutputException {
        return new String(bytes(format, columns, DEFAULTS, listings), UTF_8);
    }

    static List<String> namesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(path -> path.getFileName().toString()).sorted().toList();
        }
    }
}
