package dev.trawl.sites.internal.filter;

import java.math.BigDecimal;
import java.util.Optional;

/** A filter's value, once it is checked. */
sealed interface Setting {
    /** What is sent to the site. */
    String text();

    record Value(String text) implements Setting {}

    record Amount(BigDecimal number) implements Setting {
        @Override
        public String text() {
            return number.stripTrailingZeros().toPlainString();
        }
    }

    record Switched(boolean on) implements Setting {
        @Override
        public String text() {
            return String.valueOf(on);
        }
    }

    /** A place whose code is known, and perhaps its name. */
    record Coded(String text, Optional<String> name) implements Setting {}

    /** A place whose code only the site knows. */
    record Named(String text) implements Setting {}
}
