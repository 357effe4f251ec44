package dev.trawl.sites.internal.field;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Digests;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.value.Money;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** A page's {@code fields}: what each may be called, and how together they fill a listing. */
public final class Columns {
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
    private static final int DIGEST_BYTES = 12;

    private final Map<String, Field> fields = new LinkedHashMap<>();

    public Columns(Node node, Context context) {
        node.members().forEach((name, field) -> fields.put(name, field(name, field, context)));
        if (fields.isEmpty()) {
            throw node.error("name at least one field.");
        }
    }

    private static Field field(String name, Node node, Context context) {
        if (RESERVED.contains(name)) {
            throw node.error("Trawl fills in \"" + name + "\" itself. Give the field another name.");
        } else if (!name.matches("[a-z][a-z0-9_]*")) {
            throw node.error("a field's name is in snake_case, such as price_text.");
        }
        FieldType usual = FIXED_TYPES.getOrDefault(name, FieldType.TEXT);
        // In no locale is 52.520 degrees fifty-two thousand.
        boolean degrees = name.equals("latitude") || name.equals("longitude");
        Field field = new Field(node, usual, degrees ? context.withLocale(Locale.ENGLISH) : context);
        if (FIXED_TYPES.containsKey(name) || FIXED_TEXT.contains(name)) {
            if (field.type() != usual) {
                throw node.error("\"" + name + "\" always has the type " + usual.word() + ".");
            } else if (field.isList()) {
                throw node.error(
                        "\"" + name + "\" always holds one value. Give the list another name, or use \"join\".");
            }
        }
        return field;
    }

    public Map<String, Field> fields() {
        return Collections.unmodifiableMap(fields);
    }

    public List<Column> describe() {
        List<Column> columns = new ArrayList<>();
        fields.forEach((name, field) -> {
            columns.add(new Column(name, field.type().columnType(), field.isList()));
            if (name.equals("price") && !fields.containsKey("currency")) {
                columns.add(new Column("currency", ColumnType.TEXT, false));
            }
        });
        columns.add(new Column("fetched_at", ColumnType.TIMESTAMP, false));
        return columns;
    }

    /** Fills a blank listing, and gives the names of the cells that now have a value. */
    public Set<String> fill(Listing listing, Scope item) {
        Set<String> filled = new HashSet<>();
        String currency = null;
        for (Map.Entry<String, Field> field : fields.entrySet()) {
            String name = field.getKey();
            Object value = field.getValue().withCurrency(item);
            if (value instanceof Money money) {
                currency = name.equals("price") ? money.currency() : currency;
                value = money.amount();
            }
            if (value != null && store(listing, name, value)) {
                filled.add(name);
            }
        }
        if (currency != null && filled.add("currency")) {
            listing.setCurrency(currency);
        }
        if (!filled.contains("id")) {
            String url = listing.getUrl();
            listing.setId(url != null ? url : digest(listing));
        }
        return filled;
    }

    private static boolean store(Listing listing, String name, Object value) {
        try {
            Listings.set(listing, name, value);
            return true;
        } catch (ArithmeticException tooLarge) {
            return false;
        }
    }

    /** Ids are stored, so this must never change: each name and value, by name, with the value's length before it. */
    private String digest(Listing listing) {
        StringBuilder text = new StringBuilder();
        for (String name : new TreeMap<>(fields).keySet()) {
            Object cell = name.equals("id") ? null : Listings.get(listing, name);
            for (Object value : cell instanceof List<?> list ? list : cell == null ? List.of() : List.of(cell)) {
                text.append(name)
                        .append(':')
                        .append(value.toString().length())
                        .append(':')
                        .append(value);
            }
        }
        return Digests.sha256(text.toString()).substring(0, 2 * DIGEST_BYTES);
    }
}
