package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.field.Scope;
import dev.trawl.sites.internal.json.JsonPath;
import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.yaml.Node;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A page's {@code items} and {@code fields}: each item becomes a listing. */
final class Items {
    /** The fields that a listing has a place for, where they are not text; Trawl fills in the reserved ones. */
    private static final Map<String, FieldType> FIXED_TYPES = Map.of(
            "url", FieldType.URL,
            "image", FieldType.URL,
            "price", FieldType.MONEY,
            "latitude", FieldType.DECIMAL,
            "longitude", FieldType.DECIMAL,
            "bedrooms", FieldType.INTEGER,
            "bathrooms", FieldType.INTEGER);

    private static final Set<String> FIXED_TEXT =
            Set.of("id", "title", "description", "currency", "address", "property_type");
    private static final Set<String> RESERVED = Set.of("site", "search_id", "fetched_at");
    private static final int MAX_ITEMS = 10_000;

    record Rows(List<Listing> listings, Map<String, Long> dropped, List<String> warnings) {}

    private final JsonPath path;
    private final Map<String, Field> fields = new LinkedHashMap<>();
    private final String identity;

    Items(Node page, Projection projection) {
        path = JsonPath.read(page.get("items"));
        Projection item = projection.eachOf(path);
        page.get("fields").members().forEach((name, node) -> fields.put(name, field(name, node, item)));
        identity = fields.containsKey("id") ? "id" : "url";
        if (!fields.containsKey(identity)) {
            throw page.get("fields").error("a listing needs an \"id\" or a \"url\" to be told from the others.");
        }
    }

    private static Field field(String name, Node node, Projection item) {
        if (RESERVED.contains(name)) {
            throw node.error("Trawl fills in \"" + name + "\" itself. Give the field another name.");
        } else if (!name.matches("[a-z][a-z0-9_]*")) {
            throw node.error("a field's name is in snake_case, such as price_text.");
        }
        FieldType usual = FIXED_TYPES.getOrDefault(name, FieldType.TEXT);
        Field field = new Field(node, usual, item);
        if (field.type() != usual && (FIXED_TYPES.containsKey(name) || FIXED_TEXT.contains(name))) {
            throw node.error("\"" + name + "\" always has the type " + usual.word() + ".");
        }
        return field;
    }

    List<Column> columns() {
        List<Column> columns = new ArrayList<>();
        fields.forEach(
                (name, field) -> columns.add(new Column(name, field.type().columnType(), false)));
        columns.add(new Column("fetched_at", ColumnType.TIMESTAMP, false));
        return columns;
    }

    String selector() {
        return path.text();
    }

    @Nullable
    List<?> in(Object json) {
        return path.in(json) instanceof List<?> items ? items : null;
    }

    /** An odd item is dropped and counted. When most are odd, it is the page that has changed. */
    Rows read(List<?> items, Scope page, String site, Instant fetchedAt) throws UnreadableException {
        if (items.size() > MAX_ITEMS) {
            throw new UnreadableException(
                    "The page has " + items.size() + " items, and the limit is " + MAX_ITEMS + ".");
        }
        List<Listing> listings = new ArrayList<>(items.size());
        Map<String, Long> lacking = new TreeMap<>();
        for (int place = 0; place < items.size(); place++) {
            Listing listing = Listings.blank(site, fetchedAt);
            String missing = fill(listing, new Scope(items.get(place), page.base()));
            if (missing == null) {
                listing.setRank(List.of(place));
                listings.add(listing);
            } else {
                lacking.merge(missing, 1L, Long::sum);
            }
        }
        if (listings.size() * 2 < items.size()) {
            Map.Entry<String, Long> worst = lacking.entrySet().stream()
                    .max(Comparator.comparing(Map.Entry::getValue))
                    .orElseThrow();
            throw drift(worst.getValue() + " of the page's " + items.size() + " items lack", worst.getKey());
        }
        for (Map.Entry<String, Field> field : fields.entrySet()) {
            if (field.getValue().expected()
                    && !listings.isEmpty()
                    && listings.stream().allMatch(listing -> Listings.get(listing, field.getKey()) == null)) {
                throw drift("No item on the page has", field.getKey());
            }
        }
        Rows rows = new Rows(listings, new TreeMap<>(), new ArrayList<>());
        lacking.forEach((name, count) -> {
            rows.dropped().put("no " + name, count);
            rows.warnings().add("Some items were left out because they lack " + described(name) + ".");
        });
        return rows;
    }

    /** Gives the name of a required field that the item lacks, if there is one. */
    private @Nullable String fill(Listing listing, Scope item) {
        for (Map.Entry<String, Field> field : fields.entrySet()) {
            String name = field.getKey();
            Object value = field.getValue().in(item);
            if (value == null || !store(listing, name, value)) {
                if (field.getValue().required() || name.equals(identity)) {
                    return name;
                }
            } else if (name.equals(identity)) {
                listing.setId(value.toString());
            }
        }
        return null;
    }

    private static boolean store(Listing listing, String name, Object value) {
        try {
            Listings.set(listing, name, value);
            return true;
        } catch (ArithmeticException tooLarge) {
            return false;
        }
    }

    private UnreadableException drift(String subject, String name) {
        return new UnreadableException(subject + " " + described(name) + ". The site may have changed its pages.");
    }

    private String described(String name) {
        Field field = fields.get(name);
        return "the field \"" + name + "\"" + (field == null ? "" : " (" + field.selectors() + ")");
    }
}
