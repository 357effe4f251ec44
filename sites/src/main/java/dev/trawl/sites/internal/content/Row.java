package dev.trawl.sites.internal.content;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One line of a CSV feed, under its headings. */
public record Row(Map<String, Integer> headings, List<String> cells) {
    /** The cell under a heading, whatever its letter case and outer spaces. */
    public @Nullable String cell(String heading) {
        Integer place = headings.get(key(heading));
        return place == null || place >= cells.size() ? null : cells.get(place);
    }

    static String key(String heading) {
        return heading.strip().toLowerCase(Locale.ROOT);
    }
}
