package dev.trawl.sites.internal.structured;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The things that a page describes, each a JSON object whose {@code @type} is a list of plain names. */
public final class Entities {
    /** What a page is usually about, when it has one of them. */
    private static final Pattern SUBJECT = Pattern.compile(
            ".*(?:Product|ProductGroup|Vehicle|Event|Festival|Movie"
                    + "|Series|Episode|Residence|House|Apartment|ApartmentComplex|Accommodation|Listing)|Car|Book|Recipe|JobPosting");
    /** What pages carry whatever they are about. */
    private static final Pattern FURNITURE = Pattern.compile(".*(?:Organization|Corporation|Page|List|ListItem|Action"
            + "|Element)|WebSite|WP.*|ImageObject|Brand|PostalAddress|ContactPoint|.*Rating");

    private static final int MAX_TYPE_LENGTH = 100;

    private final List<Map<?, ?>> outer;
    private final List<Map<?, ?>> all;
    private final @Nullable Map<?, ?> main;

    /** Takes those that stand alone, and all of them, with the nested ones after those. */
    Entities(List<Map<?, ?>> outer, List<Map<?, ?>> all) {
        this.outer = outer;
        this.all = all;
        Map<?, ?> best = null;
        int most = 0;
        for (Map<?, ?> entity : outer) {
            Object subject = rank(entity) > 0 ? entity : entity.get("mainEntity");
            if (subject instanceof Map<?, ?> candidate && rank(candidate) > most) {
                best = candidate;
                most = rank(candidate);
            }
        }
        main = best;
    }

    public Entities and(Entities others) {
        return new Entities(
                Stream.concat(outer.stream(), others.outer.stream()).toList(),
                Stream.concat(all.stream(), others.all.stream()).toList());
    }

    /** What the page is about: never its breadcrumbs, its site or its publisher. */
    public @Nullable Map<?, ?> main() {
        return main;
    }

    /** Those of any of these types that stand alone, or failing them the nested ones. */
    public List<Map<?, ?>> ofType(List<String> types) {
        Predicate<Map<?, ?>> fits = entity -> types(entity).stream().anyMatch(types::contains);
        List<Map<?, ?>> found = outer.stream().filter(fits).toList();
        return found.isEmpty() ? all.stream().filter(fits).toList() : found;
    }

    /** Of two subjects, the one with an offer wins: sites also describe themselves as a Product. */
    private static int rank(Map<?, ?> entity) {
        List<String> types = types(entity);
        if (types.stream().anyMatch(type -> SUBJECT.matcher(type).matches())) {
            return entity.containsKey("offers")
                    ? 4
                    : entity.containsKey("logo") && !entity.containsKey("image") ? 0 : 3;
        } else if (types.stream().allMatch(type -> FURNITURE.matcher(type).matches())) {
            return 0;
        }
        return types.contains("Person") ? 1 : 2;
    }

    private static List<String> types(Map<?, ?> entity) {
        return entity.get("@type") instanceof List<?> types
                ? types.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Product, from https://schema.org/Product or schema:Product. */
    static String plain(String type) {
        String name = type.substring(
                Math.max(type.lastIndexOf('/'), Math.max(type.lastIndexOf(':'), type.lastIndexOf('#'))) + 1);
        return name.substring(0, Math.min(name.length(), MAX_TYPE_LENGTH)).strip();
    }
}
