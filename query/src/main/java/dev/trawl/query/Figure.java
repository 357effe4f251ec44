package dev.trawl.query;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A small table about all the listings that matched.
 *
 * @param kind facet, ranges, histogram, stats, or aggregation for one in a request of the caller's own
 * @param rows each has some of value, from, to, count, min, max, avg and sum
 * @param others the count in groups beyond those in the rows
 */
public record Figure(String kind, String field, @Nullable String by, List<Map<String, Object>> rows, long others) {}
