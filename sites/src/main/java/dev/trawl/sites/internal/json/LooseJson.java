package dev.trawl.sites.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.trawl.sites.internal.content.ContentException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** JSON as scripts really hold it: wrapped, commented, or inside a string. */
public final class LooseJson {
    private static final Pattern WRAPPING = Pattern.compile(
            "\\s++|;|<!\\[CDATA\\[|]]>|-->|//[^\\n{]*+\\n|//|/\\*.*?\\*/|<!--(?:[^{]*?-->)?", Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\\\|x(\\p{XDigit}{2}))");

    private LooseJson() {}

    /** The objects and arrays in a script, as far as it can be read. Only a breach of a limit is a failure. */
    public static List<Object> values(String script) {
        List<Object> values = new ArrayList<>();
        char[] chars = script.toCharArray();
        Matcher wrapping = WRAPPING.matcher(script);
        int at = 0;
        while (at < chars.length) {
            if (chars[at] == '{' || chars[at] == '[') {
                try (JsonParser parser = JsonStream.JSON.createParser(chars, at, chars.length - at)) {
                    parser.nextToken();
                    values.add(Objects.requireNonNull(Projection.WHOLE.read(parser)));
                    at += (int) parser.currentLocation().getCharOffset();
                } catch (StreamConstraintsException e) {
                    throw new ContentException("The page's JSON-LD" + Faults.describe(e) + ".");
                } catch (IOException | NumberFormatException e) {
                    break;
                }
            } else if (wrapping.region(at, chars.length).lookingAt()) {
                at = wrapping.end();
            } else {
                break;
            }
        }
        return values;
    }

    /** The value of the JavaScript string that the text starts with, as given to JSON.parse. */
    static String literal(String text) throws IOException {
        String json = ESCAPE.matcher(text).replaceAll(escape -> escape.group(1) == null ? "$0" : "\\\\u00$1");
        return String.valueOf(JsonStream.read(json, JsonPath.ROOT, Projection.WHOLE));
    }

    /** JavaScript's {@code undefined} becomes null, except inside a string. */
    static String withoutUndefined(String text) {
        StringBuilder json = new StringBuilder(text);
        char quote = 0;
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (quote == 0 && text.startsWith("undefined", at)) {
                json.replace(at, at + 9, "null     ");
            } else if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
                quote = c == quote ? 0 : c;
            }
            at += c == '\\' ? 2 : 1;
        }
        return json.toString();
    }
}
