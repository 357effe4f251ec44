package dev.trawl.query;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One listing that matched.
 *
 * @param values its cells by column: each a String, Long, BigDecimal or Boolean, or a List of those. Dates are ISO 8601
 *     text, and empty cells are left out
 * @param highlights for each field that matched, its whole text, cut at the matching words
 * @param explanation how the score came about, if that was asked for
 */
public record Hit(
        String site,
        String id,
        @Nullable Double score,
        Map<String, Object> values,
        Map<String, List<Segment>> highlights,
        @Nullable String explanation) {
    /** Plain text, which holds no markup and is not escaped. */
    public record Segment(String text, boolean matched) {}
}
