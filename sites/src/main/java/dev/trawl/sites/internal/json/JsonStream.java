package dev.trawl.sites.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads one JSON value out of the middle of a page, and stops as soon as it has the part that is wanted. */
final class JsonStream {
    static final int MAX_ELEMENTS = 100_000;
    private static final int MAX_DEPTH = 200;

    private static final JsonFactory JSON = JsonFactory.builder()
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private JsonStream() {}

    /** The projection of what lies at the path, in the value that opens at {@code start}; null if nothing does. */
    static @Nullable Object read(Bytes page, int start, JsonPath path, Projection projection) throws IOException {
        try (JsonParser parser = JSON.createParser(page.array, page.offset + start, page.length() - start)) {
            return read(parser, path, projection);
        } catch (JsonParseException e) {
            // A browser replaces a byte that is not UTF-8 and carries on; the byte parser cannot.
            try (JsonParser parser = JSON.createParser(page.text(start, page.length()))) {
                return read(parser, path, projection);
            }
        }
    }

    private static @Nullable Object read(JsonParser parser, JsonPath path, Projection projection) throws IOException {
        parser.nextToken();
        for (Object step : path.steps()) {
            if (!(step instanceof Integer index ? enterElement(parser, index) : enterMember(parser, step))) {
                return null;
            }
        }
        try {
            return projection.read(parser);
        } catch (NumberFormatException e) {
            throw new IOException("a number is out of range", e);
        }
    }

    private static boolean enterMember(JsonParser parser, Object wanted) throws IOException {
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

    private static boolean enterElement(JsonParser parser, int wanted) throws IOException {
        if (!parser.isExpectedStartArrayToken()) {
            return false;
        }
        for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
            if (index == wanted) {
                return true;
            }
            parser.skipChildren();
        }
        return false;
    }
}
