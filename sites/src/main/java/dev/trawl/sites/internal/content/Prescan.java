package dev.trawl.sites.internal.content;

import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks for a meta element's charset in undecoded bytes, by the HTML Standard's "prescan a byte stream". */
final class Prescan {
    private static final String SPACE = " \t\n\f\r";
    private static final Pattern IN_CONTENT =
            Pattern.compile("charset\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s;\"'][^\\s;]*+))?");

    private final String text;
    private int at;

    Prescan(String start) {
        text = start.toLowerCase(Locale.ROOT);
    }

    @Nullable
    Charset charset() {
        for (at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
            if (text.startsWith("<!--", at)) {
                skipPast("-->", at + 2);
            } else if (text.startsWith("<meta", at) && isAmong(at + 5, SPACE + "/")) {
                at += 5;
                Charset charset = declared(attributes());
                if (charset != null && at < text.length()) {
                    return charset;
                }
            } else if (isLetter(at + 1) || (isAmong(at + 1, "/") && isLetter(at + 2))) {
                until(SPACE + ">");
                attributes();
            } else if (isAmong(at + 1, "!/?")) {
                skipPast(">", at);
            } else {
                at++;
            }
        }
        return null;
    }

    private static @Nullable Charset declared(Map<String, String> attributes) {
        String label = attributes.get("charset");
        if (label != null) {
            return Charsets.labelled(label);
        }
        Matcher content = IN_CONTENT.matcher(attributes.getOrDefault("content", ""));
        if ("content-type".equals(attributes.get("http-equiv")) && content.find()) {
            for (int group = 1; group <= content.groupCount(); group++) {
                if (content.group(group) != null) {
                    return Charsets.labelled(content.group(group));
                }
            }
        }
        return null;
    }

    private Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (skip(SPACE + "/"); at < text.length() && text.charAt(at) != '>'; skip(SPACE + "/")) {
            String name = text.charAt(at++) + until(SPACE + "/>=");
            skip(SPACE);
            attributes.putIfAbsent(name, isAmong(at, "=") ? value() : "");
        }
        return attributes;
    }

    private String value() {
        at++;
        skip(SPACE);
        if (!isAmong(at, "\"'")) {
            return until(SPACE + ">");
        }
        String value = until(String.valueOf(text.charAt(at++)));
        at = Math.min(at + 1, text.length());
        return value;
    }

    private String until(String ends) {
        int start = at;
        while (at < text.length() && !isAmong(at, ends)) {
            at++;
        }
        return text.substring(start, at);
    }

    private void skip(String characters) {
        while (isAmong(at, characters)) {
            at++;
        }
    }

    private void skipPast(String end, int from) {
        int found = text.indexOf(end, from);
        at = found < 0 ? text.length() : found + end.length();
    }

    private boolean isAmong(int position, String characters) {
        return position < text.length() && characters.indexOf(text.charAt(position)) >= 0;
    }

    private boolean isLetter(int position) {
        return position < text.length() && text.charAt(position) >= 'a' && text.charAt(position) <= 'z';
    }
}
