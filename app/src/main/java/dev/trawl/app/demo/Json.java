package dev.trawl.app.demo;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Page models as maps and lists, and their text. */
final class Json {
    private static final JsonFactory FACTORY = new JsonFactory();

    private Json() {}

    /** An object that keeps its members in order, and allows null. */
    static final class Members {
        private final Map<String, @Nullable Object> values = new LinkedHashMap<>();

        Members and(String name, @Nullable Object value) {
            values.put(name, value);
            return this;
        }

        Members andIfPresent(String name, @Nullable Object value) {
            return value == null ? this : and(name, value);
        }
    }

    static Members of(String name, @Nullable Object value) {
        return new Members().and(name, value);
    }

    /** JSON that no text in it can end the script element of. */
    static String inScript(Members model) {
        return text(model).replace("<", "\\u003c");
    }

    /** The model as a table of slots, in which a member is the number of its value's slot. Equal values share one. */
    static Members flattened(Members model) {
        List<@Nullable Object> slots = new ArrayList<>();
        slot(model, slots, new HashMap<>());
        return of("data", text(slots)).and("encoding", "on");
    }

    private static int slot(
            @Nullable Object value, List<@Nullable Object> slots, Map<@Nullable Object, Integer> known) {
        Integer shared = known.putIfAbsent(value, slots.size());
        if (shared != null) {
            return shared;
        }
        int slot = slots.size();
        slots.add(value);
        if (value instanceof Members object) {
            Members numbers = new Members();
            object.values.forEach((name, member) -> numbers.and(name, slot(member, slots, known)));
            slots.set(slot, numbers);
        } else if (value instanceof List<?> items) {
            List<Integer> numbers = new ArrayList<>();
            items.forEach(item -> numbers.add(slot(item, slots, known)));
            slots.set(slot, numbers);
        }
        return slot;
    }

    private static String text(Object model) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(model, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Members object) {
            json.writeStartObject();
            for (Map.Entry<String, @Nullable Object> member : object.values.entrySet()) {
                json.writeFieldName(member.getKey());
                write(member.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
