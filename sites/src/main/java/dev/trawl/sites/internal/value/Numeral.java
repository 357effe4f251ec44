package dev.trawl.sites.internal.value;

import java.math.BigDecimal;
import java.text.DecimalFormatSymbols;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A number as it stands in a text, before its dots and commas are understood.
 *
 * @param digits ASCII digits, with a dot, a comma or a space for each separator
 */
record Numeral(int start, int end, boolean negative, String digits) {
    private static final int MAX_LENGTH = 60;
    private static final String GROUPING_ONLY = " \u00a0\u202f\u2009'’";

    /** The first one at or after a place. */
    static @Nullable Numeral find(String text, int from) {
        int first = from;
        while (first < text.length() && !Character.isDigit(text.charAt(first))) {
            first++;
        }
        if (first == text.length()) {
            return null;
        }
        boolean bareFraction = isPrefix(text, first - 1, ".");
        int start = bareFraction ? first - 1 : first;
        StringBuilder digits = new StringBuilder(bareFraction ? "0." : "");
        int end = copyDigits(text, first, digits);
        char grouping = 0;
        boolean mayGroup = !bareFraction && end - first <= 3 && digits.charAt(0) != '0';
        while (!bareFraction && end < text.length() && digitsAt(text, end + 1) > 0) {
            char mark = GROUPING_ONLY.indexOf(text.charAt(end)) >= 0 ? ' ' : text.charAt(end);
            boolean group = mayGroup && (grouping == 0 || grouping == mark) && isGroup(text, end);
            boolean point = (mark == '.' || mark == ',') && mark != grouping;
            if (!(group && (mark == ' ' || mark == '.' || mark == ',')) && !point) {
                break;
            }
            end = copyDigits(text, end + 1, digits.append(mark));
            if (!group) {
                break;
            }
            grouping = mark;
        }
        boolean negative = isPrefix(text, start - 1, "-−");
        return new Numeral(negative ? start - 1 : start, end, negative, digits.toString());
    }

    /** Three digits follow the mark, or two in the Indian way and then another group. */
    private static boolean isGroup(String text, int mark) {
        for (int at = mark; at < text.length() && text.charAt(at) == text.charAt(mark); at += 3) {
            int length = digitsAt(text, at + 1);
            if (length != 2 || text.charAt(mark) != ',') {
                return length == 3;
            }
        }
        return false;
    }

    private static boolean isPrefix(String text, int at, String marks) {
        return at >= 0
                && marks.indexOf(text.charAt(at)) >= 0
                && (at == 0 || !(Character.isLetterOrDigit(text.charAt(at - 1)) || text.charAt(at - 1) == '.'));
    }

    private static int digitsAt(String text, int from) {
        int end = from;
        while (end < text.length() && Character.isDigit(text.charAt(end))) {
            end++;
        }
        return end - from;
    }

    private static int copyDigits(String text, int from, StringBuilder to) {
        int end = from + digitsAt(text, from);
        for (int i = from; i < end; i++) {
            to.append(Character.digit(text.charAt(i), 10));
        }
        return end;
    }

    /** The mark of 1,234 or 1.234, which may group thousands or start a fraction; 0 for any other shape. */
    char doubtfulMark() {
        int at = digits.length() - 4;
        boolean doubtful = at >= 1 && at <= 3 && digits.charAt(0) != '0' && ",.".indexOf(digits.charAt(at)) >= 0;
        return doubtful ? digits.charAt(at) : 0;
    }

    static char decimalMark(Locale locale) {
        return DecimalFormatSymbols.getInstance(locale).getDecimalSeparator();
    }

    /** Its value, where this is the mark that starts a fraction in a doubtful case. */
    Optional<BigDecimal> value(char decimalMark) {
        if (digits.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        int last = Math.max(digits.lastIndexOf('.'), digits.lastIndexOf(','));
        boolean fraction = last >= 0
                && (doubtfulMark() == 0 ? digits.indexOf(digits.charAt(last)) == last : doubtfulMark() == decimalMark);
        StringBuilder plain = new StringBuilder(negative ? "-" : "");
        for (int i = 0; i < digits.length(); i++) {
            if (Character.isDigit(digits.charAt(i))) {
                plain.append(digits.charAt(i));
            } else if (fraction && i == last) {
                plain.append('.');
            }
        }
        return Optional.of(new BigDecimal(plain.toString()));
    }
}
