package dev.trawl.sites.internal.value;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The names of the months, in a locale's language and in English. */
final class Months {
    private static final Map<Locale, Map<String, Integer>> BY_LOCALE = new ConcurrentHashMap<>();

    private Months() {}

    /** From 1, or 0 for a word that is no month. */
    static int number(String word, @Nullable Locale locale) {
        String name = word.toLowerCase(Locale.ROOT);
        int own = locale == null
                ? 0
                : BY_LOCALE.computeIfAbsent(locale, Months::names).getOrDefault(name, 0);
        return own > 0
                ? own
                : BY_LOCALE
                        .computeIfAbsent(Locale.ENGLISH, Months::names)
                        .getOrDefault(name, name.equals("sept") ? 9 : 0);
    }

    private static Map<String, Integer> names(Locale locale) {
        Map<String, Integer> names = new HashMap<>();
        for (Month month : Month.values()) {
            for (TextStyle style :
                    List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                names.put(
                        month.getDisplayName(style, locale)
                                .toLowerCase(Locale.ROOT)
                                .replace(".", ""),
                        month.getValue());
            }
        }
        return names;
    }
}
