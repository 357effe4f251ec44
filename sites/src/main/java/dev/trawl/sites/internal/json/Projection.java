package dev.trawl.sites.internal.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of some JSON that a definition names; the rest is skipped without being decoded. It is built while the
 * definition is read, and only read from after that.
 */
public final class Projection {
    private final Map<String, Projection> members = new HashMap<>();
    private @Nullable Projection elements;
    private boolean whole;

    /** Keeps everything at a path. */
    public void keep(JsonPath path) {
        at(path).whole = true;
    }

    /** The projection for each element of the array at a path. */
    public Projection eachOf(JsonPath path) {
        return at(path).elements();
    }

    private Projection at(JsonPath path) {
        Projection part = this;
        for (Object step : path.steps()) {
            part = step instanceof String name
                    ? part.members.computeIfAbsent(name, unused -> new Projection())
                    : part.elements();
        }
        return part;
    }

    private Projection elements() {
        if (elements == null) {
            elements = new Projection();
        }
        return elements;
    }

    /** Reads the value that the parser is at, as a Map, List, String, BigDecimal, Boolean or null. */
    @Nullable
    Object read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> readObject(parser);
            case START_ARRAY -> readArray(parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private Map<String, Object> readObject(JsonParser parser) throws IOException {
        Map<String, Object> object = new HashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            Projection member = whole ? this : members.get(name);
            if (member == null) {
                parser.skipChildren();
                continue;
            }
            Object value = member.read(parser);
            if (value != null) {
                object.put(name, value);
            }
        }
        return object;
    }

    private List<@Nullable Object> readArray(JsonParser parser) throws IOException {
        List<@Nullable Object> array = new ArrayList<>();
        Projection element = whole ? this : elements;
        if (element == null) {
            parser.skipChildren();
            return array;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (array.size() == JsonStream.MAX_ELEMENTS) {
                throw new IOException("a list has more than " + JsonStream.MAX_ELEMENTS + " items");
            }
            array.add(element.read(parser));
        }
        return array;
    }
}
