package dev.trawl.sites.internal.filter;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A filter by which results can be divided. */
public sealed interface Dimension {
    /**
     * A pair of bounds, both inclusive.
     *
     * @param scale how many decimal places its values have
     */
    record Range(
            String lowParam,
            String highParam,
            int scale,
            @Nullable BigDecimal min,
            @Nullable BigDecimal max) implements Dimension {
        /** A bound as a number of its smallest steps, or null if the text is no number. */
        public @Nullable Long steps(@Nullable String text, RoundingMode rounding) {
            return steps(Amounts.plain(text), rounding);
        }

        public @Nullable Long steps(@Nullable BigDecimal number, RoundingMode rounding) {
            return number == null || number.precision() - number.scale() > 15
                    ? null
                    : Long.valueOf(
                            number.setScale(scale, rounding).unscaledValue().longValueExact());
        }

        public String text(long steps) {
            return BigDecimal.valueOf(steps, scale).toPlainString();
        }
    }

    /** A choice, with its values as they are sent. */
    record Values(String param, List<String> sent) implements Dimension {}
}
