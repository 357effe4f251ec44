package dev.trawl.sites.internal.value;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a number out of a text. */
public final class Numbers {
    private static final Pattern SCIENTIFIC = Pattern.compile("-?\\d{1,20}(\\.\\d{1,20})?[eE][-+]?\\d{1,2}");

    private Numbers() {}

    /** The first number. The locale decides only 1,234 and 1.234; with none they are read as in English. */
    public static Optional<BigDecimal> read(String text, @Nullable Locale locale) {
        Numeral numeral = Numeral.find(text, 0);
        if (numeral == null) {
            return Optional.empty();
        }
        if (numeral.end() < text.length() && SCIENTIFIC.matcher(text).matches()) {
            return Optional.of(new BigDecimal(text));
        }
        return numeral.value(locale == null || numeral.doubtfulMark() == 0 ? '.' : Numeral.decimalMark(locale));
    }
}
