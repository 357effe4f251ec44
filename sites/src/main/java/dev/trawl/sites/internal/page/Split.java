package dev.trawl.sites.internal.page;

import static java.util.Objects.requireNonNull;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.filter.Dimension;
import dev.trawl.sites.internal.filter.Starts;
import dev.trawl.sites.internal.url.Query;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A page's {@code paging.split}: the filters that divide results which are over the cap, in the order to try them. */
final class Split {
    /** A filter, and for a range the field that shows its value. */
    private record Way(Dimension dimension, String field) {}

    private static final Set<FieldType> NUMBERS = Set.of(FieldType.INTEGER, FieldType.DECIMAL, FieldType.MONEY);
    private static final int MAX_SAMPLES = 200;

    private final List<Way> ways = new ArrayList<>();
    private final long cap;

    Split(Node node, Starts starts, Map<String, Field> fields, long cap) {
        this.cap = cap;
        List<String> numbers = fields.keySet().stream()
                .filter(name ->
                        NUMBERS.contains(requireNonNull(fields.get(name)).type()))
                .toList();
        for (Node way : node.items()) {
            Dimension dimension = starts.dimension(
                    way.isMapping() ? way.allowing("filter", "field").get("filter") : way);
            if (dimension instanceof Dimension.Range && !way.isMapping()) {
                throw way.error("say which field shows this filter's value, as in {filter: min_price, field: price}.");
            }
            ways.add(new Way(
                    dimension,
                    dimension instanceof Dimension.Range ? way.get("field").oneOf("number field", numbers) : ""));
        }
    }

    boolean isNeededFor(long total) {
        return total > cap;
    }

    Map<String, List<Double>> samples(List<Listing> listings) {
        Map<String, List<Double>> samples = new HashMap<>();
        for (Way way : ways) {
            if (way.dimension() instanceof Dimension.Range) {
                samples.put(
                        way.field(),
                        listings.stream()
                                .map(listing -> Listings.get(listing, way.field()))
                                .filter(Number.class::isInstance)
                                .map(cell -> ((Number) cell).doubleValue())
                                .limit(MAX_SAMPLES)
                                .toList());
            }
        }
        return samples;
    }

    List<Url> parts(Url search, long total, Map<String, List<Double>> samples) {
        for (Way way : ways) {
            List<Url> parts = way.dimension() instanceof Dimension.Range range
                    ? byRange(search, range, total, samples.getOrDefault(way.field(), List.of()))
                    : byValue(search, (Dimension.Values) way.dimension());
            if (parts.size() > 1) {
                return parts;
            }
        }
        return List.of();
    }

    private static List<Url> byValue(Url search, Dimension.Values choice) {
        Collection<String> asked = search.parameters().members(choice.param());
        return (asked.isEmpty() ? choice.sent() : asked)
                .stream()
                        .map(value -> search.with(search.parameters().set(choice.param(), value)))
                        .toList();
    }

    /** The first and last parts keep the search's own bounds, or its lack of them. */
    private List<Url> byRange(Url search, Dimension.Range range, long total, List<Double> sample) {
        Query query = search.parameters();
        long low = Stream.of(
                        range.steps(query.first(range.lowParam()), RoundingMode.CEILING),
                        range.steps(range.min(), RoundingMode.CEILING))
                .filter(Objects::nonNull)
                .mapToLong(Long::longValue)
                .max()
                .orElse(0);
        long high = Stream.of(
                        range.steps(query.first(range.highParam()), RoundingMode.FLOOR),
                        range.steps(range.max(), RoundingMode.FLOOR))
                .filter(Objects::nonNull)
                .mapToLong(Long::longValue)
                .min()
                .orElse(Cuts.NO_BOUND);
        long[] values = sample.stream()
                .mapToLong(value -> Math.round(value * Math.pow(10, range.scale())))
                .toArray();
        long[] cuts = Cuts.choose(low, high, (double) total / cap, values);

        List<Url> parts = new ArrayList<>();
        for (int i = 0; i <= cuts.length; i++) {
            Query part = search.parameters();
            if (i > 0) {
                part.set(range.lowParam(), range.text(cuts[i - 1] + 1));
            }
            if (i < cuts.length) {
                part.set(range.highParam(), range.text(cuts[i]));
            }
            parts.add(search.with(part));
        }
        if (Cuts.order(values) < 0) {
            Collections.reverse(parts);
        }
        return parts;
    }
}
