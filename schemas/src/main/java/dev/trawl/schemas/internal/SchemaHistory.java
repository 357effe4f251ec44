package dev.trawl.schemas.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Every schema that a release has written, each a resource that is complete in itself. */
public final class SchemaHistory {
    private static final String JAVA_HINT = "\"avro.java.string\":\"String\"";

    private SchemaHistory() {}

    /** The schema as other programs should get it: without the hints that Avro's compiler adds for Java. */
    public static Schema portable(Schema schema) {
        return new Schema.Parser()
                .parse(schema.toString()
                        .replace("{\"type\":\"string\"," + JAVA_HINT + "}", "\"string\"")
                        .replace("," + JAVA_HINT, ""));
    }

    /** Where a version is kept, from this package. */
    static String path(String name, long fingerprint) {
        return "history/" + name + "/" + HexFormat.of().toHexDigits(fingerprint) + ".avsc";
    }

    static @Nullable Schema find(String name, long fingerprint) {
        try (InputStream in = SchemaHistory.class.getResourceAsStream(path(name, fingerprint))) {
            return in == null ? null : new Schema.Parser().parse(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
