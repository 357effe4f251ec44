package dev.trawl.schemas.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;

/** What a schema, and a change to one, must keep to. Each method returns the faults that it finds. */
final class SchemaRulebook {
    private SchemaRulebook() {}

    static List<String> style(Schema schema) {
        List<String> faults = new ArrayList<>();
        walk(schema, schema.getName(), (path, part) -> {
            if (part.getType() == Schema.Type.ENUM && part.getEnumDefault() == null) {
                faults.add(path + ": give the enum a default, for old readers of a new symbol");
            } else if (part.getType() == Schema.Type.RECORD) {
                for (Schema.Field field : part.getFields()) {
                    if (field.doc() == null || field.doc().isBlank()) {
                        faults.add(path + "." + field.name() + ": give the field a doc");
                    }
                    if (!field.name().matches("[a-z][a-z0-9]*(_[a-z0-9]+)*")) {
                        faults.add(path + "." + field.name() + ": name the field in snake_case");
                    }
                }
            }
        });
        return faults;
    }

    static List<String> change(Schema old, Schema now) {
        List<String> faults = new ArrayList<>();
        unreadable(now, old, "old events cannot be read", faults);
        unreadable(old, now, "old readers cannot read new events", faults);
        // Avro's check and its fingerprint both ignore logical types, yet a decimal of another scale is another number.
        Map<String, String> meanings = meanings(now);
        meanings(old).forEach((path, was) -> {
            if (!meanings.getOrDefault(path, was).equals(was)) {
                faults.add(path + ": its logical type has changed");
            }
        });
        return faults;
    }

    private static void unreadable(Schema reader, Schema writer, String what, List<String> faults) {
        SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities()
                .forEach(fault -> faults.add(what + ": " + fault.getType() + " " + fault.getMessage()));
    }

    private static Map<String, String> meanings(Schema schema) {
        Map<String, String> meanings = new HashMap<>();
        walk(schema, schema.getName(), (path, part) -> {
            if (part.getType() != Schema.Type.UNION) {
                meanings.put(path + " (" + part.getName() + ")", new TreeMap<>(part.getObjectProps()).toString());
            }
        });
        return meanings;
    }

    private static void walk(Schema schema, String path, BiConsumer<String, Schema> visit) {
        visit.accept(path, schema);
        switch (schema.getType()) {
            case RECORD -> schema.getFields().forEach(field -> walk(field.schema(), path + "." + field.name(), visit));
            case UNION -> schema.getTypes().forEach(branch -> walk(branch, path, visit));
            case ARRAY -> walk(schema.getElementType(), path + "[]", visit);
            case MAP -> walk(schema.getValueType(), path + "{}", visit);
            default -> {}
        }
    }
}
