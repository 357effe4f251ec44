package dev.trawl.app.query;

import dev.trawl.query.Hit;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jline.utils.WCWidth;
import org.jspecify.annotations.Nullable;

/** Text for one line of a terminal, with its matched words marked, and nothing in it that a terminal would obey. */
record Cell(String text, BitSet matched, boolean number) {
    private static final Pattern BREAK = Pattern.compile("[\\t\\n\\r\\p{Zl}\\p{Zp}]");
    /** Control characters, and those that reverse the direction of the text after them. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u202A-\\u202E\\u2066-\\u2069]");

    static Cell of(@Nullable Object value) {
        return new Cell(harmless(plain(value)), new BitSet(), value instanceof Number);
    }

    /** Without colour, brackets mark the words. */
    static Cell marked(List<Hit.Segment> segments, boolean colour) {
        StringBuilder text = new StringBuilder();
        BitSet matched = new BitSet();
        for (Hit.Segment segment : segments) {
            int start = text.length();
            text.append(harmless(colour ? segment.text() : bracketed(List.of(segment))));
            matched.set(start, text.length(), segment.matched());
        }
        return new Cell(text.toString(), matched, false);
    }

    static String bracketed(List<Hit.Segment> segments) {
        return segments.stream()
                .map(segment -> segment.matched() ? "[" + segment.text() + "]" : segment.text())
                .collect(Collectors.joining());
    }

    private static String plain(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Cell::plain).collect(Collectors.joining("; "));
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : Objects.toString(value, "");
    }

    private static String harmless(String text) {
        return CONTROL.matcher(BREAK.matcher(text).replaceAll(" ")).replaceAll("\uFFFD");
    }

    int width() {
        return text.codePoints().map(Cell::columns).sum();
    }

    private static int columns(int codePoint) {
        return Math.max(0, WCWidth.wcwidth(codePoint));
    }

    /** Exactly this wide. Longer text is cut so that its first match stays in sight. */
    String fitted(int width, boolean colour) {
        boolean cut = width() > width;
        int first = matched.nextSetBit(0);
        int at = 0;
        if (cut && first > width / 2) {
            at = first - width / 4;
            at += Character.isLowSurrogate(text.charAt(at)) ? 1 : 0;
        }
        StringBuilder line = new StringBuilder(at > 0 ? "…" : "");
        int used = line.length();
        boolean bold = false;
        while (at < text.length() && used + columns(text.codePointAt(at)) <= width - (cut ? 1 : 0)) {
            int c = text.codePointAt(at);
            if (colour && bold != matched.get(at)) {
                bold = !bold;
                line.append(bold ? "\033[1;33m" : "\033[0m");
            }
            line.appendCodePoint(c);
            used += columns(c);
            at += Character.charCount(c);
        }
        line.append(bold ? "\033[0m" : "").append(at < text.length() ? "…" : "");
        String padding = " ".repeat(Math.max(0, width - used - (at < text.length() ? 1 : 0)));
        return number ? padding + line : line + padding;
    }
}
