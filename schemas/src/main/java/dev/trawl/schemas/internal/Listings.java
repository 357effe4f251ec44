package dev.trawl.schemas.internal;

import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A listing as a row of named cells, whether the schema has a field for a name or keeps it under attributes. A cell is
 * a String, Long, BigDecimal or Boolean, or a List of those; only {@code fetched_at} is an Instant.
 */
public final class Listings {
    /** The names that have a field of their own, and the type that each must have. */
    public static final Map<String, ColumnType> TYPED_FIELDS = Map.ofEntries(
            Map.entry("site", ColumnType.TEXT),
            Map.entry("id", ColumnType.TEXT),
            Map.entry("url", ColumnType.URL),
            Map.entry("search_id", ColumnType.TEXT),
            Map.entry("fetched_at", ColumnType.TIMESTAMP),
            Map.entry("title", ColumnType.TEXT),
            Map.entry("description", ColumnType.TEXT),
            Map.entry("price", ColumnType.MONEY),
            Map.entry("currency", ColumnType.TEXT),
            Map.entry("address", ColumnType.TEXT),
            Map.entry("latitude", ColumnType.DECIMAL),
            Map.entry("longitude", ColumnType.DECIMAL),
            Map.entry("image", ColumnType.URL),
            Map.entry("bedrooms", ColumnType.INTEGER),
            Map.entry("bathrooms", ColumnType.INTEGER),
            Map.entry("property_type", ColumnType.TEXT));

    /** The site's order. */
    public static final Comparator<Listing> BY_RANK = Comparator.<Listing, List<Integer>>comparing(
                    Listing::getRank, Listings::compareRanks)
            .thenComparing(Listing::getId);

    // These follow the two decimal types in Listing.avsc.
    private static final int PRICE_SCALE = 4;
    private static final int ATTRIBUTE_SCALE = 10;
    private static final int MAX_WHOLE_DIGITS = 24;

    private Listings() {}

    /** A listing with no id, rank or search yet. */
    public static Listing blank(String site, Instant fetchedAt) {
        Listing listing = new Listing();
        listing.setSite(site);
        listing.setId("");
        listing.setSearchId("");
        listing.setFetchedAt(fetchedAt);
        listing.setAttributes(new HashMap<>());
        listing.setRank(List.of());
        return listing;
    }

    /** Its key on the topic, and its identity in any output. */
    public static String key(Listing listing) {
        return listing.getSite() + ":" + listing.getId();
    }

    /** The cell, or null where it is empty. A decimal has no trailing zeros. */
    public static @Nullable Object get(Listing listing, String name) {
        return plain(
                switch (name) {
                    case "site" -> listing.getSite();
                    case "id" -> listing.getId();
                    case "url" -> listing.getUrl();
                    case "search_id" -> listing.getSearchId();
                    case "fetched_at" -> listing.getFetchedAt();
                    case "title" -> listing.getTitle();
                    case "description" -> listing.getDescription();
                    case "price" -> listing.getPrice();
                    case "currency" -> listing.getCurrency();
                    case "address" -> listing.getAddress();
                    case "latitude" -> listing.getLatitude();
                    case "longitude" -> listing.getLongitude();
                    case "image" -> listing.getImage();
                    case "bedrooms" -> listing.getBedrooms();
                    case "bathrooms" -> listing.getBathrooms();
                    case "property_type" -> listing.getPropertyType();
                    default -> listing.getAttributes().get(name);
                });
    }

    /**
     * Fills a cell with a value of its column's type.
     *
     * @throws ArithmeticException if a number is too large for the schema
     */
    public static void set(Listing listing, String name, Object value) {
        switch (name) {
            case "id" -> listing.setId((String) value);
            case "url" -> listing.setUrl((String) value);
            case "title" -> listing.setTitle((String) value);
            case "description" -> listing.setDescription((String) value);
            case "price" -> listing.setPrice(scaled((BigDecimal) value, PRICE_SCALE));
            case "currency" -> listing.setCurrency((String) value);
            case "address" -> listing.setAddress((String) value);
            case "latitude" -> listing.setLatitude(((Number) value).doubleValue());
            case "longitude" -> listing.setLongitude(((Number) value).doubleValue());
            case "image" -> listing.setImage((String) value);
            case "bedrooms" -> listing.setBedrooms(Math.toIntExact((Long) value));
            case "bathrooms" -> listing.setBathrooms(Math.toIntExact((Long) value));
            case "property_type" -> listing.setPropertyType((String) value);
            default -> listing.getAttributes().put(name, storable(value));
        }
    }

    private static int compareRanks(List<Integer> a, List<Integer> b) {
        for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
            if (!a.get(i).equals(b.get(i))) {
                return Integer.compare(a.get(i), b.get(i));
            }
        }
        return Integer.compare(a.size(), b.size());
    }

    private static Object storable(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(Listings::storable).toList();
        }
        return value instanceof BigDecimal decimal ? scaled(decimal, ATTRIBUTE_SCALE) : value;
    }

    private static BigDecimal scaled(BigDecimal value, int scale) {
        long wholeDigits = (long) value.precision() - value.scale();
        if (wholeDigits > MAX_WHOLE_DIGITS) {
            throw new ArithmeticException("the number has more than " + MAX_WHOLE_DIGITS + " digits");
        }
        // Rounding 1e-999999999 would compute a power of ten of that size.
        return (wholeDigits < -scale ? BigDecimal.ZERO : value).setScale(scale, RoundingMode.HALF_EVEN);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value == null || value instanceof String) {
            return value;
        } else if (value instanceof Integer number) {
            return Long.valueOf(number);
        } else if (value instanceof Double number) {
            return Double.isFinite(number) ? plain(BigDecimal.valueOf(number)) : null;
        } else if (value instanceof BigDecimal decimal) {
            BigDecimal stripped = decimal.stripTrailingZeros();
            return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
        } else if (value instanceof List<?> list) {
            return list.stream().map(Listings::plain).toList();
        }
        return value instanceof CharSequence text ? text.toString() : value;
    }
}
