package dev.trawl.sites.internal.field;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Raw values as text on one line. */
public final class Text {
    /** Written out, 1e999999999 would fill the heap. */
    private static final int MAX_EXPONENT = 100;

    private Text() {}

    /** A scalar's tidy text; null for anything else, and for text that is blank. */
    public static @Nullable String of(@Nullable Object value) {
        if (value instanceof String text) {
            String tidy = tidy(text);
            return tidy.isEmpty() ? null : tidy;
        } else if (value instanceof BigDecimal number) {
            return Math.abs((long) number.scale()) > MAX_EXPONENT ? null : number.toPlainString();
        }
        return value instanceof Boolean ? value.toString() : null;
    }

    /** Each line is made tidy, and no more than one blank line is left between two of them. */
    static String lines(String text) {
        return String.join("\n", text.lines().map(Text::tidy).toList())
                .replaceAll("\n{3,}", "\n\n")
                .strip();
    }

    /** Each run of spaces of any kind, or of control characters, becomes one space, and none is left at either end. */
    public static String tidy(String text) {
        if (isPlain(text)) {
            return text;
        }
        char[] chars = text.toCharArray();
        int length = 0;
        boolean gap = false;
        for (char c : chars) {
            if (c <= ' ' || (c >= 0x7f && (c <= 0xa0 || Character.isSpaceChar(c)))) {
                gap = length > 0;
            } else if (c != 0x200b && c != 0xfeff) {
                if (gap) {
                    chars[length++] = ' ';
                    gap = false;
                }
                chars[length++] = c;
            }
        }
        return new String(chars, 0, length);
    }

    /** Whether it is printable ASCII with single spaces between its words, as most values are. */
    private static boolean isPlain(String text) {
        char last = ' ';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c >= 0x7f || (c == ' ' && last == ' ')) {
                return false;
            }
            last = c;
        }
        return last != ' ';
    }
}
