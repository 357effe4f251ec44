package dev.trawl.sites.internal.field;

import dev.trawl.schemas.ColumnType;
import dev.trawl.sites.internal.yaml.Node;
import java.util.Arrays;
import java.util.Locale;

/**
 * A field's {@code type}. It mirrors {@link ColumnType}, which is not used here because loading any Avro class parses
 * its schema, and that would double the time that reading a definition takes.
 */
public enum FieldType {
    TEXT,
    INTEGER,
    DECIMAL,
    MONEY,
    BOOLEAN,
    DATE,
    TIMESTAMP,
    URL;

    static FieldType read(Node node) {
        String word =
                node.oneOf("type", Arrays.stream(values()).map(FieldType::word).toList());
        return valueOf(word.toUpperCase(Locale.ROOT));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    public ColumnType columnType() {
        return ColumnType.valueOf(name());
    }
}
