package dev.trawl.app.web;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Counts a search's listings: how full each column is, and how the prices lie. */
final class Figures {
    /** Prices from one bound up to another. The last has no upper bound if a few prices lie far above the rest. */
    record Bin(double from, @Nullable Double to, long count) {}

    record Median(int bedrooms, double price, long count) {}

    record Report(
            long listings,
            Map<String, Long> filled,
            @Nullable String currency,
            List<Bin> histogram,
            List<Median> medians) {}

    private static final int BINS = 16;
    private static final int MAX_BEDROOMS = 20;

    private final Map<String, Long> filled = new LinkedHashMap<>();

    /** By currency, since amounts in different ones do not compare; then by bedrooms, with -1 for unknown. */
    private final Map<String, Map<Integer, DoubleStream.Builder>> prices = new HashMap<>();

    private final Map<String, Long> currencies = new TreeMap<>();
    private long listings;

    Figures(List<Column> columns) {
        columns.forEach(column -> filled.put(column.getName(), 0L));
    }

    /** Returns how many it now has. */
    long add(Listing listing) {
        filled.replaceAll((name, count) -> Listings.get(listing, name) == null ? count : count + 1);
        if (listing.getPrice() != null) {
            String currency = requireNonNullElse(listing.getCurrency(), "");
            int bedrooms = requireNonNullElse(listing.getBedrooms(), -1);
            currencies.merge(currency, 1L, Long::sum);
            prices.computeIfAbsent(currency, unused -> new TreeMap<>())
                    .computeIfAbsent(
                            bedrooms < 0 || bedrooms > MAX_BEDROOMS ? -1 : bedrooms, unused -> DoubleStream.builder())
                    .add(listing.getPrice().doubleValue());
        }
        return ++listings;
    }

    /** Prices are those in the commonest currency. Call it once. */
    Report report() {
        String currency = currencies.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("");
        List<Median> medians = new ArrayList<>();
        DoubleStream.Builder all = DoubleStream.builder();
        prices.getOrDefault(currency, Map.of()).forEach((bedrooms, group) -> {
            double[] sorted = group.build().sorted().toArray();
            Arrays.stream(sorted).forEach(all);
            if (bedrooms >= 0) {
                medians.add(new Median(
                        bedrooms, (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2, sorted.length));
            }
        });
        return new Report(
                listings,
                filled,
                currency.isEmpty() ? null : currency,
                histogram(all.build().sorted().toArray()),
                medians);
    }

    private static List<Bin> histogram(double[] sorted) {
        if (sorted.length == 0) {
            return List.of();
        }
        double top = sorted[(int) Math.ceil(0.97 * (sorted.length - 1))];
        double step = roundStep(Math.max((top - sorted[0]) / BINS, Math.max(0.01, Math.abs(top) / 1e6)));
        double start = Math.floor(sorted[0] / step) * step;
        int last = (int) ((top - start) / step);
        long[] counts = new long[last + 2];
        Arrays.stream(sorted).forEach(price -> counts[(int) Math.min(last + 1, (price - start) / step)]++);
        return IntStream.rangeClosed(0, counts[last + 1] > 0 ? last + 1 : last)
                .mapToObj(i ->
                        new Bin(start + i * step, i > last ? null : Double.valueOf(start + (i + 1) * step), counts[i]))
                .toList();
    }

    /** The next of 1, 2, 5, 10, 20 and so on. */
    private static double roundStep(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return power
                * DoubleStream.of(1, 2, 5)
                        .filter(factor -> factor * power >= least)
                        .findFirst()
                        .orElse(10);
    }
}
