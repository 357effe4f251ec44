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

    /** If this member is a list, how many things at its start any path reaches. */
    private int reach;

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
        boolean wild = false;
        for (int i = 0; i < path.steps.size(); i++) {
            Step step = path.steps.get(i);
            Projection from = part;
            if (step instanceof Step.Names named && named.names().size() == 1) {
                part = from.members.computeIfAbsent(named.names().get(0), unused -> new Projection(from));
                part.reach = Math.max(part.reach, reachOf(path, i + 1));
            } else if (step instanceof Step.Up) {
                part = from.holder != null ? from.holder : from;
                // After a wildcard the depth is unknown, so the step up may end anywhere below here.
                part.whole |= wild;
            } else if (!(step instanceof Step.Index)) {
                from.whole = true;
                wild = true;
            }
        }
        return part;
    }

    private static int reachOf(JsonPath path, int step) {
        return step < path.steps.size() && path.steps.get(step) instanceof Step.Index index && index.place() >= 0
                ? index.place() + 1
                : Integer.MAX_VALUE;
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
            case START_ARRAY -> readArray(parser, Integer.MAX_VALUE);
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
            Object value = !member.whole && parser.isExpectedStartArrayToken()
                    ? member.readArray(parser, member.reach)
                    : member.read(parser);
            if (value != null) {
                object.put(name, value);
            }
        }
        return object;
    }

    private List<@Nullable Object> readArray(JsonParser parser, int most) throws IOException {
        List<@Nullable Object> array = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            if (array.size() == JsonStream.MAX_ELEMENTS) {
                throw new IOException("a list has more than " + JsonStream.MAX_ELEMENTS + " items");
            } else if (array.size() < most || parser.currentToken() == null) {
                array.add(read(parser));
            } else {
                parser.skipChildren();
            }
        }
        return array;
    }
}
