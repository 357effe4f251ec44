package dev.trawl.sites.internal.page;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * Chooses where to cut a range, from one page of its values. A bad guess costs requests and never results: any cuts
 * cover the range, and a part that is still too large is cut again. A part that fits wastes only the rest of its last page.
 */
final class Cuts {
    static final long NO_BOUND = 1_000_000_000_000_000L;

    /** Parts are meant to be this full, so that most fit although the values are uneven. */
    private static final double FILL = 0.6;

    private static final int MAX_PARTS = 32;

    /** With one end unknown, most values are taken to lie within this factor of the other. */
    private static final long SPREAD = 30;

    private static final int ENOUGH_VALUES = 6;

    private Cuts() {}

    /**
     * The upper bounds of every part but the last, rising, each in [low, high).
     *
     * @param caps how many times over the cap the results are
     * @param page the values on the first page, in its order
     */
    static long[] choose(long low, long high, double caps, long[] page) {
        if (low >= high) {
            return new long[0];
        }
        long[] sorted = Arrays.stream(page)
                .filter(value -> value >= low && value <= high)
                .sorted()
                .toArray();
        int parts = (int) Math.min(MAX_PARTS, Math.max(2, Math.ceil(caps / FILL)));
        Set<Long> cuts = new TreeSet<>();
        long from = low;
        long to = high == NO_BOUND ? Math.max(low, 100_000) * SPREAD : high;
        if (sorted.length >= ENOUGH_VALUES) {
            long median = sorted[sorted.length / 2];
            int order = order(page);
            // A value that fills the page may be over the cap alone, and narrowing down to it would take many steps.
            if (3 * Arrays.stream(sorted).filter(value -> value == median).count()
                    > (order == 0 ? 1L : 2L) * sorted.length) {
                cuts.addAll(List.of(median - 1, median));
            }
            if (order == 0) {
                for (int i = 1; i < parts; i++) {
                    cuts.add(sorted[i * sorted.length / parts]);
                }
                return within(cuts, low, high);
            }
            // A sorted page shows where the values end on one side.
            from = order > 0 ? median : low;
            to = order < 0 ? median : Math.min(high, Math.max(median, 1) * SPREAD);
        }
        from = Math.max(from, to / SPREAD);
        for (int i = 1; i < parts; i++) {
            // Prices crowd at the low end, so the steps grow.
            cuts.add(
                    from < 1
                            ? from + (to - from) * i / parts
                            : (long) (from * Math.pow((double) to / from, (double) i / parts)));
        }
        return within(cuts, low, high);
    }

    private static long[] within(Set<Long> cuts, long low, long high) {
        return cuts.stream()
                .mapToLong(cut -> Math.max(low, Math.min(cut, high - 1)))
                .distinct()
                .toArray();
    }

    /** 1 if the page is in rising order, -1 if falling, and 0 if neither. Its first two may be promoted out of turn. */
    static int order(long[] page) {
        boolean rises = false;
        boolean falls = false;
        for (int i = 3; i < page.length; i++) {
            rises |= page[i] > page[i - 1];
            falls |= page[i] < page[i - 1];
        }
        return rises == falls ? 0 : rises ? 1 : -1;
    }
}
