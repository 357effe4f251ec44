package dev.trawl.sink.internal;

import java.util.regex.Pattern;

/** Keeps scraped text from running as a formula in a spreadsheet (CWE-1236). */
final class Formulas {
    // Spreadsheets in East Asian locales also accept the full-width forms.
    private static final String OPENERS = "=+-@＝＋－＠";
    private static final Pattern NUMBER = Pattern.compile("[+-]\\d++(\\.\\d++)?");

    private Formulas() {}

    /** The text, with an apostrophe in front if it needs one. */
    static String neutralise(String text) {
        int first = 0;
        while (first < text.length() && mayBeTrimmed(text.charAt(first))) {
            first++;
        }
        boolean formula = first < text.length() - 1
                && OPENERS.indexOf(text.charAt(first)) >= 0
                && !NUMBER.matcher(text).matches();
        return formula ? "'" + text : text;
    }

    private static boolean mayBeTrimmed(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\uFEFF'));
    }
}
