package dev.trawl.sites.internal.value;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An amount, and its ISO 4217 currency where the text shows one. */
public record Money(BigDecimal amount, @Nullable String currency) {
    private static final Pattern SCALE = Pattern.compile(
            "(?:(k|m|bn)|[ \\u00a0]?(million|mio|billion|lakhs?|lacs?|crores?|cr|тыс|млн))(?![\\p{L}\\p{N}])\\.?",
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    private static final int MAX_NUMBERS_TRIED = 50;

    /** The first amount that has a currency beside it, or else the first number. */
    public static Optional<Money> read(String text, @Nullable Locale locale) {
        Numeral first = Numeral.find(text, 0);
        Numeral numeral = first;
        for (int i = 0; numeral != null && i < MAX_NUMBERS_TRIED; i++) {
            Numeral next = Numeral.find(text, numeral.end());
            String currency = currency(text, numeral, next, locale);
            if (currency != null) {
                return read(text, numeral, currency, locale);
            }
            numeral = next;
        }
        return first == null ? Optional.empty() : read(text, first, null, locale);
    }

    private static @Nullable String currency(
            String text, Numeral numeral, @Nullable Numeral next, @Nullable Locale locale) {
        String before = Currencies.before(text, numeral.start(), locale);
        if (before != null) {
            return before;
        }
        Matcher scale = scale(text, numeral);
        int end = scale == null ? numeral.end() : scale.end();
        // In "Flat 2 £500" the sign is the next number's.
        boolean nextHasIt = next != null && next.start() - end == 2 && text.charAt(end) == ' ';
        return nextHasIt ? null : Currencies.after(text, end, locale);
    }

    private static @Nullable Matcher scale(String text, Numeral numeral) {
        if (numeral.end() == text.length()) {
            return null;
        }
        Matcher scale = SCALE.matcher(text).region(numeral.end(), text.length());
        return scale.lookingAt() ? scale : null;
    }

    private static Optional<Money> read(
            String text, Numeral numeral, @Nullable String currency, @Nullable Locale locale) {
        Matcher scale = scale(text, numeral);
        int zeros = scale == null ? 0 : zeros(requireNonNullElse(scale.group(1), scale.group(2)));
        int sign = numeral.start() - 2;
        boolean minusFirst = currency != null
                && sign >= 0
                && text.charAt(sign) == '-'
                && (sign == 0 || text.charAt(sign - 1) == ' ')
                && Character.getType(text.charAt(sign + 1)) == Character.CURRENCY_SYMBOL;
        return numeral.value(decimalMark(numeral, currency, zeros > 0, locale))
                .map(amount -> new Money((minusFirst ? amount.negate() : amount).movePointRight(zeros), currency));
    }

    private static int zeros(String word) {
        return switch (word.toLowerCase(Locale.ROOT)) {
            case "k", "тыс" -> 3;
            case "lakh", "lakhs", "lac", "lacs" -> 5;
            case "crore", "crores", "cr" -> 7;
            case "bn", "billion" -> 9;
            default -> 6;
        };
    }

    /** Few prices have three decimals, so without a locale 990.000 € is read as thousands. */
    private static char decimalMark(
            Numeral numeral, @Nullable String currency, boolean scaled, @Nullable Locale locale) {
        if (numeral.doubtfulMark() != 0 && locale != null) {
            return Numeral.decimalMark(locale);
        } else if (numeral.doubtfulMark() != '.' || scaled) {
            return '.';
        } else if (currency == null) {
            throw new AmbiguousValueException("the amount " + numeral.digits()
                    + " may be thousands or a fraction. Give the definition a locale, such as \"locale: de-DE\".");
        }
        return currency.equals("GBP") || currency.equals("USD") || Currencies.hasThreeDecimals(currency) ? '.' : ',';
    }
}
