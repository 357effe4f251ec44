package dev.trawl.sink.internal.index;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sink.internal.store.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Renders one shape's listings as the lines of bulk requests. */
final class Documents {
    static final String LOCATION = "location";

    private static final JsonFactory JSON = new JsonFactory();
    private static final int MAX_ID_BYTES = 512;
    private static final List<String> ALWAYS = List.of("site", "id", "search_id", "fetched_at");

    /** In the source only: the cells that the listing's own page gave, and when. No column can have this name. */
    private static final String DETAILS = "_details";

    /** A cell that the listing's own page gave yields only to a newer fetch of that page; any other, to any newer fetch. */
    private static final String MERGE = """
            boolean notBefore(String one, String other) { return !Instant.parse(one).isBefore(Instant.parse(other)); }
            Map kept = ctx._source; Map seen = params.doc;
            Map had = kept._details; Map has = seen._details;
            boolean newer = notBefore(seen.fetched_at, kept.fetched_at);
            boolean newerDetails = has != null && (had == null || notBefore(has.fetched_at, had.fetched_at));
            Set details = new HashSet(['_details']);
            if (had != null) { details.addAll(had.fields); }
            if (has != null) { details.addAll(has.fields); }
            if (seen.location instanceof Map || kept.location instanceof Map) {
              if (details.contains('latitude') || details.contains('longitude')) { details.add('location'); }
            }
            for (String name : seen.keySet()) {
              if (!kept.containsKey(name) || (details.contains(name) ? newerDetails : newer)) { kept[name] = seen[name]; }
            }""".replaceAll("\\s+", " ");

    private final List<Column> columns;
    private final boolean located;

    Documents(Store.Shape shape) {
        columns = columns(shape);
        located = hasLocation(shape);
    }

    /** The shape's columns, and those that every document has. */
    static List<Column> columns(Store.Shape shape) {
        Map<String, Column> all = new LinkedHashMap<>();
        shape.columns().forEach(column -> all.put(column.getName(), column));
        ALWAYS.forEach(name ->
                all.putIfAbsent(name, new Column(name, requireNonNull(Listings.TYPED_FIELDS.get(name)), false)));
        return List.copyOf(all.values());
    }

    /** A site's own column of that name comes first. */
    static boolean hasLocation(Store.Shape shape) {
        List<String> names = shape.columns().stream().map(Column::getName).toList();
        return names.contains("latitude") && names.contains("longitude") && !names.contains(LOCATION);
    }

    /** Lines that add the listing, and conflict if it is there. */
    byte[] create(Listing listing) {
        return lines(listing, false);
    }

    /** Lines that merge the listing into its document. */
    byte[] merge(Listing listing) {
        return lines(listing, true);
    }

    private byte[] lines(Listing listing, boolean merging) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(1024);
        try (JsonGenerator json = JSON.createGenerator(bytes).setRootValueSeparator(null)) {
            json.writeStartObject();
            json.writeObjectFieldStart(merging ? "update" : "create");
            json.writeStringField("_id", id(listing));
            if (merging) {
                json.writeNumberField("retry_on_conflict", 5);
            }
            json.writeEndObject();
            json.writeEndObject();
            json.writeRaw('\n');
            if (merging) {
                json.writeStartObject();
                json.writeObjectFieldStart("script");
                json.writeStringField("source", MERGE);
                json.writeObjectFieldStart("params");
                json.writeFieldName("doc");
                source(json, listing);
                json.writeEndObject();
                json.writeEndObject();
                json.writeEndObject();
            } else {
                source(json, listing);
            }
            json.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** One id over the engine's limit would fail its whole request. */
    private static String id(Listing listing) {
        String key = Listings.key(listing);
        byte[] bytes = key.getBytes(UTF_8);
        return bytes.length <= MAX_ID_BYTES ? key : listing.getSite() + "#" + sha256(bytes);
    }

    private static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private void source(JsonGenerator json, Listing listing) throws IOException {
        json.writeStartObject();
        for (Column column : columns) {
            json.writeFieldName(column.getName());
            cell(json, Listings.get(listing, column.getName()));
        }
        if (located) {
            json.writeFieldName(LOCATION);
            Double latitude = listing.getLatitude();
            Double longitude = listing.getLongitude();
            if (latitude != null && longitude != null && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) {
                json.writeStartObject();
                json.writeNumberField("lat", latitude);
                json.writeNumberField("lon", longitude);
                json.writeEndObject();
            } else {
                json.writeNull();
            }
        }
        List<String> details = listing.getDetailFields();
        if (details != null) {
            json.writeObjectFieldStart(DETAILS);
            json.writeStringField("fetched_at", listing.getFetchedAt().toString());
            json.writeFieldName("fields");
            cell(json, details);
            json.writeEndObject();
        }
        json.writeEndObject();
    }

    private static void cell(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof List<?> list) {
            json.writeStartArray();
            for (Object each : list) {
                cell(json, each);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value instanceof Instant time ? time.toString() : value);
        }
    }
}
