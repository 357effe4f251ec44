package dev.trawl.schemas.internal;

import dev.trawl.schemas.internal.RegistryHttp.Answer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** A thin client of the Confluent Schema Registry's REST API. An id never changes its meaning, so each is kept. */
public final class SchemaRegistry {
    private static final int SCHEMA_NOT_FOUND = 40403;

    private final RegistryAddress address;
    private final RegistryHttp http;
    private final Map<String, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<String, Codec<?>> codecs = new ConcurrentHashMap<>();

    SchemaRegistry(RegistryAddress address, boolean waitsForEver) {
        this.address = address;
        http = new RegistryHttp(address, waitsForEver);
    }

    SchemaRegistry waitingForEver() {
        return new SchemaRegistry(address, true);
    }

    @SuppressWarnings("unchecked") // A subject has one type.
    <T extends SpecificRecordBase> Codec<T> codec(Class<T> type, String subject) {
        return (Codec<T>) codecs.computeIfAbsent(subject, unused -> new Codec<>(type, this, subject));
    }

    /** The id of the one schema that this process writes under the subject. */
    int idOf(String subject, Schema schema) {
        Integer known = ids.get(subject);
        if (known != null) {
            return known;
        }
        // Looking first lets an account that may only read use what an operator has registered.
        String text = SchemaHistory.portable(schema).toString();
        Answer answer = http.post("/subjects/" + subject, text);
        if (answer.status() == 404) {
            answer = http.post("/subjects/" + subject + "/versions", text);
        }
        if (answer.status() != 200 || !answer.body().path("id").isInt()) {
            throw refusal("register " + subject, answer);
        }
        int id = answer.body().path("id").intValue();
        schemas.put(id, schema);
        ids.put(subject, id);
        return id;
    }

    /** Null if the registry has no Avro schema of this id, or none that this account may see. */
    @Nullable
    Schema schemaOf(int id) {
        Schema known = schemas.get(id);
        if (known != null) {
            return known;
        }
        Answer answer = http.get("/schemas/ids/" + id);
        int code = answer.body().path("error_code").asInt();
        if (code == SCHEMA_NOT_FOUND || (answer.status() == 403 && code != 0)) {
            return null;
        } else if (answer.status() != 200 || !answer.body().path("schema").isTextual()) {
            throw refusal("give schema " + id, answer);
        }
        Schema schema;
        try {
            schema = new Schema.Parser().parse(answer.body().path("schema").textValue());
        } catch (RuntimeException e) {
            // It is Protobuf or JSON Schema, or refers to other subjects.
            return null;
        }
        schemas.put(id, schema);
        return schema;
    }

    private RegistryException refusal(String what, Answer answer) {
        String fix = switch (answer.status()) {
            case 401 -> "Check the user and password, in its URL or as basic.auth.user.info in --kafka-config.";
            case 403 -> "Give this account the right to, or register the output of trawl schema there.";
            case 409 -> "The subject holds an incompatible schema. Remove that, or choose another --topic-prefix.";
            case 422 -> "It says: " + answer.body().path("message").asText("nothing");
            default -> "Check that --schema-registry is the address of a Confluent-compatible API.";
        };
        return new RegistryException(
                "The schema registry at " + address + " did not " + what + " (HTTP " + answer.status() + "). " + fix);
    }

    @Override
    public String toString() {
        return address.url();
    }
}
