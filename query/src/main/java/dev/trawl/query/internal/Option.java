package dev.trawl.query.internal;

import dev.trawl.schemas.internal.Nearest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a query can be given: each is both a flag and a parameter. */
public enum Option {
    Q("TEXT", false, "The text to search for."),
    IN("FIELDS", true, "Search only these fields, with weights: title^3,description."),
    ANY("", false, "Match any of the words, and not only all."),
    MIN_MATCH("N", false, "Match at least this many of the words, or this share: 75%."),
    MIN_SCORE("N", false, "Leave out hits that score less."),
    PHRASE("", false, "Match the words together, in order."),
    PREFIX("", false, "The last word may be unfinished."),
    FUZZY("", false, "Forgive typing mistakes."),
    SYNTAX("", false, "Read the text as the engine's query-string syntax."),
    WHERE("FILTER", true, "Such as 'bedrooms>=4', 'price<650k', 'tenure=A,B' or 'status!=Sold STC'."),
    HAS("FIELDS", true, "Only listings with a value in these fields."),
    NEAR("LAT,LON", false, "Measure distances from here."),
    WITHIN("DISTANCE", false, "Only listings this close to --near: 5mi, 8km or 500m."),
    SORT("FIELDS", true, "Such as price:desc,bedrooms, distance or score. Missing values come last."),
    FROM("N", false, "Skip this many hits."),
    SIZE("N", false, "Give this many hits. Default: 10."),
    FIELDS("FIELDS", true, "Only these columns, in this order."),
    HIGHLIGHT("", false, "Mark the words that matched. A table does so by default."),
    EXPLAIN("", false, "Say how each score came about."),
    FACET("FIELD[:N]", true, "Count the N commonest values. Default: 20."),
    RANGES("FIELD:A,B", true, "Count between these bounds: price:250000,500000."),
    STATS("FIELDS", true, "The count, least, greatest, mean and sum."),
    BY("FIELD[:N]", false, "Give --stats for each of N values of this field. Default: 100."),
    HISTOGRAM("FIELD[:STEP]", true, "Count in equal steps, drawn as bars in a table.");

    /** Empty for a switch. */
    public final String label;

    public final boolean repeatable;
    public final String description;

    Option(String label, boolean repeatable, String description) {
        this.label = label;
        this.repeatable = repeatable;
        this.description = description;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String flag() {
        return "--" + key();
    }

    static Option named(String name) {
        List<String> keys = Arrays.stream(values()).map(Option::key).toList();
        int at = keys.indexOf(name.replace('_', '-'));
        if (at < 0) {
            throw new IllegalArgumentException("Unknown option \"" + name + "\". " + Nearest.hint(name, keys));
        }
        return values()[at];
    }

    IllegalArgumentException wrong(String value, String expected) {
        return new IllegalArgumentException(flag() + ": expected " + expected + ", not \"" + value + "\".");
    }
}
