package dev.trawl.sites.internal.author;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A field of a draft: its keys and values, in the order in which they are written. */
record Guess(Map<String, String> keys) {
    static Guess of(String key, String value) {
        return new Guess(Map.of(key, value));
    }

    Guess with(String key, String value) {
        Map<String, String> more = new LinkedHashMap<>(keys);
        more.put(key, value);
        return new Guess(more);
    }

    Guess without(String key) {
        Map<String, String> fewer = new LinkedHashMap<>(keys);
        fewer.remove(key);
        return new Guess(fewer);
    }

    String yaml() {
        String css = keys.get("css");
        if (css != null && keys.size() == 1) {
            return scalar(css);
        }
        return keys.entrySet().stream()
                .map(entry -> entry.getKey() + ": "
                        + (entry.getKey().matches("list|required") ? entry.getValue() : scalar(entry.getValue())))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    /** Text as YAML that can be read as nothing else, whatever a page put in it. */
    static String scalar(String text) {
        if (text.matches("[A-Za-z][\\w.> -]*+") && !text.matches("(?i).* |true|false|null|yes|no|on|off|y|n")) {
            return text;
        }
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            int type = Character.getType(c);
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if (c != ' ' && (Character.isSpaceChar(c) || !isPrintable(type))) {
                quoted.append(String.format(Locale.ROOT, "\\U%08X", c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }

    private static boolean isPrintable(int type) {
        return type != Character.CONTROL
                && type != Character.FORMAT
                && type != Character.SURROGATE
                && type != Character.UNASSIGNED;
    }
}
