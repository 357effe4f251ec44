package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.content.Format;
import dev.trawl.sites.internal.field.Columns;
import dev.trawl.sites.internal.field.Context;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.field.Finder;
import dev.trawl.sites.internal.field.Scope;
import dev.trawl.sites.internal.yaml.Node;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A page's {@code items}, {@code fields} and {@code drop}: each item becomes a listing. */
final class Items {
    record Rows(List<Listing> listings, Map<String, Long> dropped, List<String> warnings) {}

    private record Drop(Field field, boolean when) {}

    private final boolean repeats;
    private final Finder finder;
    private final Columns columns;
    private final List<Drop> drops = new ArrayList<>();
    /** The fields whose values come from the page. An item that has none of them was not understood. */
    private final List<String> sought = new ArrayList<>();

    Items(Node page, Context context) {
        repeats = page.find("items").isPresent() || context.format() == Format.CSV;
        finder = new Finder(page.find("items").orElse(null), context);
        columns = new Columns(page.get("fields"), finder.inner());
        columns.fields().forEach((name, field) -> {
            if (!field.isGiven()) {
                sought.add(name);
            }
        });
        for (Node rule : page.find("drop").map(Node::items).orElse(List.of())) {
            boolean unless = rule.isMapping() && rule.find("unless").isPresent();
            Node test = unless ? rule.allowing("unless").get("unless") : rule;
            drops.add(new Drop(new Field(test, FieldType.TEXT, finder.inner()), !unless));
        }
    }

    List<Column> columns() {
        return columns.describe();
    }

    Map<String, Field> fields() {
        return columns.fields();
    }

    String selector() {
        return finder.text();
    }

    /** Whether a page holds any number of listings, rather than being one. */
    boolean repeats() {
        return repeats;
    }

    /** Whether the list is there, even empty; for a page that is one listing, whether its required fields are. */
    boolean foundIn(Scope page) {
        return repeats
                ? finder.foundIn(page)
                : columns.fields().values().stream().allMatch(field -> !field.required() || field.in(page) != null);
    }

    List<Scope> in(Scope page) {
        return finder.in(page);
    }

    Rows read(List<Scope> items, String site, Instant fetchedAt) throws UnreadableException {
        return read(items, site, fetchedAt, null, List.of());
    }

    /**
     * An odd item is dropped and counted. When most are odd, it is the page that has changed.
     *
     * @param carried what the results said of the listing whose own page this is
     * @param keep the cells in which that is not overwritten
     */
    Rows read(List<Scope> items, String site, Instant fetchedAt, @Nullable Listing carried, Collection<String> keep)
            throws UnreadableException {
        Rows rows = new Rows(new ArrayList<>(items.size()), new TreeMap<>(), new ArrayList<>());
        Map<String, Long> lacking = new TreeMap<>();
        Set<String> seen = new HashSet<>();
        int wanted = 0;
        for (int place = 0; place < items.size(); place++) {
            Scope item = items.get(place);
            if (isDropped(item)) {
                rows.dropped().merge("drop rule", 1L, Long::sum);
                continue;
            }
            wanted++;
            Listing listing = Listings.blank(site, fetchedAt);
            Set<String> filled = columns.fill(listing, item);
            String missing = missing(filled);
            if (missing != null) {
                lacking.merge(missing, 1L, Long::sum);
                continue;
            }
            seen.addAll(filled);
            listing.setRank(List.of(place));
            if (carried == null) {
                rows.listings().add(listing);
            } else if (rows.listings().isEmpty()) {
                rows.listings().add(merged(carried, listing, filled, keep));
            }
        }
        if (lacking.values().stream().mapToLong(Long::longValue).sum() * 2 > wanted) {
            Map.Entry<String, Long> worst = Collections.max(lacking.entrySet(), Map.Entry.comparingByValue());
            throw drift(
                    repeats || wanted > 1
                            ? worst.getValue() + " of the page's " + wanted + " items lack"
                            : "The page lacks",
                    worst.getKey());
        }
        for (Map.Entry<String, Field> field : columns.fields().entrySet()) {
            if (field.getValue().expected() && !rows.listings().isEmpty() && !seen.contains(field.getKey())) {
                throw drift("No item on the page has", field.getKey());
            }
        }
        lacking.forEach((name, count) -> {
            rows.dropped().put("no " + name, count);
            rows.warnings().add("Some items were left out because they lack " + described(name) + ".");
        });
        return rows;
    }

    private boolean isDropped(Scope item) {
        return drops.stream().anyMatch(drop -> drop.field().matches(item) == drop.when());
    }

    private @Nullable String missing(Set<String> filled) {
        for (Map.Entry<String, Field> field : columns.fields().entrySet()) {
            if (field.getValue().required() && !filled.contains(field.getKey())) {
                return field.getKey();
            }
        }
        return !sought.isEmpty() && Collections.disjoint(filled, sought) ? sought.get(0) : null;
    }

    private static Listing merged(Listing carried, Listing details, Set<String> filled, Collection<String> keep) {
        Listing merged = Listings.blank(carried.getSite(), details.getFetchedAt());
        merged.setSearchId(carried.getSearchId());
        merged.setRank(carried.getRank());
        merged.getAttributes().putAll(carried.getAttributes());
        Set<String> names = new HashSet<>(Listings.TYPED_FIELDS.keySet());
        names.removeAll(List.of("site", "search_id", "fetched_at"));
        names.addAll(filled);
        List<String> changed = new ArrayList<>();
        for (String name : names) {
            Object known = Listings.get(carried, name);
            boolean stays = known != null && (name.equals("id") || name.equals("url") || keep.contains(name));
            Object value = stays || !filled.contains(name) ? known : Listings.get(details, name);
            if (value != null) {
                Listings.set(merged, name, value);
            }
            // A price that the results show must go on following them, even if the two pages once differed.
            boolean followsResults = known != null && (name.equals("price") || name.equals("currency"));
            if (!followsResults && !Objects.equals(known, Listings.get(merged, name))) {
                changed.add(name);
            }
        }
        Collections.sort(changed);
        merged.setDetailFields(changed);
        return merged;
    }

    private UnreadableException drift(String subject, String name) {
        return new UnreadableException(subject + " " + described(name) + ". The site may have changed its pages.");
    }

    private String described(String name) {
        Field field = columns.fields().get(name);
        return "the field \"" + name + "\"" + (field == null ? "" : " (" + field.selectors() + ")");
    }
}
