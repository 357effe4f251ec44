package dev.trawl.sites.internal.yaml;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** RE2/J writes counted repeats out in full, so a short pattern that nests them could fill the heap as it compiles. */
final class Repeats {
    static final int MAX = 1000;

    private static final Pattern TOKEN = Pattern.compile(
            "\\\\Q.*?(?:\\\\E|$)|\\\\.|\\[\\^?]?(?:\\[:\\^?[a-z]+:]|\\\\.|[^]\\\\])*+]|\\{(\\d{1,4})(?:,(\\d{0,4}))?}|.",
            Pattern.DOTALL);

    private Repeats() {}

    static boolean multiplyTooFar(String pattern) {
        Deque<Integer> outer = new ArrayDeque<>();
        int largest = 1;
        int last = 1;
        for (Matcher token = TOKEN.matcher(pattern); token.find(); ) {
            if (token.group(1) != null) {
                String count = token.group(2) == null || token.group(2).isEmpty() ? token.group(1) : token.group(2);
                last *= Math.max(1, Integer.parseInt(count));
            } else if (token.group().equals("(")) {
                outer.push(largest);
                largest = 1;
                last = 1;
            } else if (token.group().equals(")") && !outer.isEmpty()) {
                last = largest;
                largest = outer.pop();
            } else {
                last = 1;
            }
            largest = Math.max(largest, last);
            if (largest > MAX) {
                return true;
            }
        }
        return false;
    }
}
