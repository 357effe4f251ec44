package dev.trawl.sites.internal.json;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of some JSON that a definition names; the rest is skipped without being decoded. It is built while the
 * definition is read, and only read from after that. A list is read by the same projection as each thing in it.
 */
public final class Projection {
    static final Projection WHOLE = new Projection();

    static {
        WHOLE.whole = true;
    }

    private final Map<String, Projection> members = new HashMap<>();
    private final @Nullable Projection holder;
    private boolean whole;

    public Projection() {
        this(null);
    }

    private Projection(@Nullable Projection holder) {
        this.holder = holder;
    }

    /** Keeps everything at a path. */
    public void keep(JsonPath path) {
        eachOf(path).whole = true;
    }

    /** The projection for each thing at a path. Below a wildcard or a test, everything is kept. */
    public Projection eachOf(JsonPath path) {
        Projection part = this;
        for (Step step : path.steps) {
            Projection from = part;
            if (step instanceof Step.Names named && named.names().size() == 1) {
                part = from.members.computeIfAbsent(named.names().get(0), unused -> new Projection(from));
            } else if (step instanceof Step.Up) {
                part = from.holder != null ? from.holder : from;
            } else if (!(step instanceof Step.Index)) {
                from.whole = true;
            }
        }
        return part;
    }

    /** Reads the value that the parser is at, as a Map, List, String, BigDecimal, Boolean or null. */
    @Nullable
    Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null) {
            throw new JsonParseException(parser, "The JSON ends early");
        }
        return switch (token) {
            case START_OBJECT -> readObject(parser);
            case START_ARRAY -> readArray(parser);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.isNaN() ? null : parser.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> null;
        };
    }

    private Map<String, Object> readObject(JsonParser parser) throws IOException {
        Map<String, Object> object = new LinkedHashMap<>();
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
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (array.size() == JsonStream.MAX_ELEMENTS) {
                throw new IOException("a list has more than " + JsonStream.MAX_ELEMENTS + " items");
            }
            array.add(read(parser));
        }
        return array;
    }
}
