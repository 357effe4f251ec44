package dev.trawl.sites.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one JSON value out of the middle of a page, and stops as soon as it has the part that is wanted. */
final class JsonStream {
    static final int MAX_ELEMENTS = 100_000;
    static final int MAX_DEPTH = 200;

    /** Scripts hold JavaScript's literals as often as strict JSON. */
    static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
            .enable(JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private JsonStream() {}

    /** The projection of what lies at the path, in the value that opens at {@code start}; null if nothing does. */
    static @Nullable Object read(Bytes page, int start, JsonPath path, Projection projection) throws IOException {
        if (page.at(start) == '"' || page.at(start) == '\'') {
            return read(LooseJson.literal(page.text(start, page.length())), path, projection);
        }
        try (JsonParser parser = JSON.createParser(page.array, page.offset + start, page.length() - start)) {
            return read(parser, path, projection);
        } catch (JsonParseException e) {
            // A browser replaces a byte that is not UTF-8 and carries on; the byte parser cannot.
            return read(LooseJson.withoutUndefined(page.text(start, page.length())), path, projection);
        }
    }

    static @Nullable Object read(String json, JsonPath path, Projection projection) throws IOException {
        try (JsonParser parser = JSON.createParser(json)) {
            return read(parser, path, projection);
        }
    }

    private static @Nullable Object read(JsonParser parser, JsonPath path, Projection projection) throws IOException {
        parser.nextToken();
        try {
            for (int i = 0; i < path.steps.size(); i++) {
                if (!(path.steps.get(i) instanceof Step.Names named
                                && named.names().size() == 1)
                        || parser.isExpectedStartArrayToken()) {
                    return path.from(i).in(Projection.WHOLE.read(parser));
                } else if (!enterMember(parser, named.names().get(0))) {
                    return null;
                }
            }
            return projection.read(parser);
        } catch (NumberFormatException e) {
            throw new IOException("a number is out of range", e);
        }
    }

    private static boolean enterMember(JsonParser parser, String wanted) throws IOException {
        if (!parser.isExpectedStartObjectToken()) {
            return false;
        }
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            if (name.equals(wanted)) {
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }
}
