package dev.trawl.query.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.schemas.internal.Nearest;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A request in the engine's own JSON, with its parameters filled in.
 *
 * @param template whether it is a search template, which the engine fills in
 */
record Dsl(ObjectNode body, boolean template) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{ *([\\w.-]+) *}}");
    private static final Pattern LITERAL = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?|true|false");

    static Dsl read(String text, Map<String, String> parameters) {
        ObjectNode outline = parse(fill(text, name -> "0"));
        if (outline.has("source") || outline.has("id")) {
            ObjectNode template = parse(text);
            parameters.forEach(
                    (name, value) -> template.withObjectProperty("params").put(name, value));
            return new Dsl(template, true);
        }
        Set<String> used = new TreeSet<>();
        String filled = fill(text, name -> {
            String value = parameters.get(name);
            if (value == null) {
                throw new IllegalArgumentException(
                        "The request has {{" + name + "}}. Give it a value, with --param " + name + "=VALUE.");
            }
            used.add(name);
            return value;
        });
        for (String name : parameters.keySet()) {
            if (!used.contains(name)) {
                throw new IllegalArgumentException(
                        "--param: the request has no {{" + name + "}}. " + Nearest.hint(name, used));
            }
        }
        return new Dsl(parse(filled), false);
    }

    /** A value becomes part of the string that it stands in, or else one JSON value. It is never read again. */
    private static String fill(String text, UnaryOperator<String> values) {
        StringBuilder json = new StringBuilder();
        Matcher placeholder = PLACEHOLDER.matcher(text);
        boolean inString = false;
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c == '{' && placeholder.region(at, text.length()).lookingAt()) {
                String value = values.apply(placeholder.group(1));
                String quote = inString || LITERAL.matcher(value).matches() ? "" : "\"";
                JsonStringEncoder.getInstance().quoteAsString(value, json.append(quote));
                json.append(quote);
                at = placeholder.end();
            } else {
                int end = Math.min(text.length(), at + (c == '\\' ? 2 : 1));
                inString ^= c == '"';
                json.append(text, at, end);
                at = end;
            }
        }
        return json.toString();
    }

    private static ObjectNode parse(String json) {
        try {
            if (Json.MAPPER.readTree(json) instanceof ObjectNode object) {
                return object;
            }
            throw new IllegalArgumentException("--dsl: expected a JSON object, such as {\"query\": {...}}.");
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
            throw new IllegalArgumentException("--dsl: the JSON is wrong" + line + ": " + e.getOriginalMessage(), e);
        }
    }
}
