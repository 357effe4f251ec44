package dev.trawl.schemas.internal;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prices as people type them: 650000, 650,000, £650k or 1.2m. */
public final class Prices {
    private static final Pattern AMOUNT =
            Pattern.compile("(-?)(\\p{Sc} ?)?(\\d{1,3}(?:[, _]\\d{3}){1,5}|\\d{1,18})(\\.\\d{1,9})? ?([km])?");

    private Prices() {}

    /** Null if the text is no price. */
    public static @Nullable BigDecimal parse(String typed) {
        Matcher parts = AMOUNT.matcher(typed.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return null;
        }
        String fraction = parts.group(4) == null ? "" : parts.group(4);
        BigDecimal number = new BigDecimal(parts.group(1) + parts.group(3).replaceAll("\\D", "") + fraction);
        if (parts.group(5) != null) {
            return number.movePointRight(parts.group(5).equals("k") ? 3 : 6);
        }
        // 650.000 is 650 to some and 650,000 to others.
        return fraction.length() > 3 ? null : number;
    }
}
