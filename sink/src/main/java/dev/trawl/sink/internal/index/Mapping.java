package dev.trawl.sink.internal.index;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import java.net.URL;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Works out what an index's mapping lacks for a site's columns. It only ever adds. */
final class Mapping {
    private static final int VERSION = 1;
    private static final Set<String> KEYWORDS = Set.of("id", "site", "search_id", "currency");
    private static final int LONGEST_TWIN = 256;
    // Lucene's limit on a term's bytes, at four to a character.
    private static final int LONGEST_KEYWORD = 8191;

    private Mapping() {}

    /** Refuses an index that is not Trawl's to write. One with no fields yet is anyone's. */
    static void checkOwner(String index, JsonNode mapping) throws OutputException {
        JsonNode version = mapping.at("/_meta/trawl/version");
        if (version.isMissingNode() && !mapping.path("properties").isEmpty()) {
            throw new OutputException(index, "it has a mapping that Trawl did not make. Give --index a new name.");
        } else if (version.asInt() > VERSION) {
            throw new OutputException(index, "a later Trawl made it. Upgrade, or give --index a new name.");
        }
    }

    /** The update to send, if one is needed. */
    static Optional<ObjectNode> additions(String index, JsonNode mapping, Store.Shape shape) throws OutputException {
        checkOwner(index, mapping);
        String analyzer = Analyzers.of(shape.locale());
        Map<String, ObjectNode> wanted = new LinkedHashMap<>();
        Documents.columns(shape).forEach(column -> wanted.put(column.getName(), field(column, analyzer)));
        if (Documents.hasLocation(shape)) {
            wanted.put(Documents.LOCATION, typed("geo_point"));
        }

        ObjectNode update = JsonNodeFactory.instance.objectNode().put("dynamic", false);
        ObjectNode added = update.putObject("properties");
        for (Map.Entry<String, ObjectNode> field : wanted.entrySet()) {
            JsonNode present = mapping.path("properties").path(field.getKey());
            String has = present.path("type").asText("object");
            String needs = field.getValue().path("type").asText();
            if (present.isMissingNode()) {
                added.set(field.getKey(), field.getValue());
            } else if (!has.equals(needs)) {
                throw new OutputException(
                        index,
                        "its field " + field.getKey() + " is " + has + ", and " + shape.site() + " needs " + needs
                                + ". Rename that column in the definition, or use another index.");
            } else if (has.equals("text") && !speaks(present, analyzer)) {
                // A field's analyzer cannot change, but it can gain a sub-field.
                ObjectNode extended = present.deepCopy();
                extended.withObjectProperty("fields").set(analyzer, text(analyzer));
                added.set(field.getKey(), extended);
            }
        }
        ObjectNode meta = meta(mapping, shape);
        update.set("_meta", meta);
        return added.isEmpty() && meta.equals(mapping.path("_meta")) ? Optional.empty() : Optional.of(update);
    }

    private static boolean speaks(JsonNode field, String analyzer) {
        return analyzer.equals(Analyzers.STANDARD)
                || analyzer.equals(field.path("analyzer").asText())
                || field.path("fields").has(analyzer);
    }

    /** An update replaces the whole of _meta, so what is there is carried over. */
    private static ObjectNode meta(JsonNode mapping, Store.Shape shape) {
        ObjectNode meta = mapping.path("_meta") instanceof ObjectNode present
                ? present.deepCopy()
                : JsonNodeFactory.instance.objectNode();
        ArrayNode columns =
                meta.withObjectProperty("trawl").put("version", VERSION).withArrayProperty("columns");
        Map<String, ObjectNode> known = new HashMap<>();
        columns.forEach(column -> known.put(column.path("name").asText(), (ObjectNode) column));
        for (Column column : shape.columns()) {
            ObjectNode entry = known.computeIfAbsent(
                    column.getName(),
                    name -> columns.addObject()
                            .put("name", name)
                            .put("type", column.getType().name()));
            entry.put("list", column.getList() || entry.path("list").asBoolean());
        }
        return meta;
    }

    private static ObjectNode field(Column column, String analyzer) {
        return switch (KEYWORDS.contains(column.getName()) ? ColumnType.URL : column.getType()) {
            case TEXT -> {
                ObjectNode text = text(analyzer);
                ObjectNode twins = text.putObject("fields");
                twins.set("keyword", typed("keyword").put("ignore_above", LONGEST_TWIN));
                twins.set("plain", text(Analyzers.STANDARD));
                yield text;
            }
            case URL -> typed("keyword").put("ignore_above", LONGEST_KEYWORD);
            case INTEGER -> typed("long");
            case DECIMAL, MONEY -> typed("double");
            case BOOLEAN -> typed("boolean");
            case DATE, TIMESTAMP -> typed("date");
        };
    }

    private static ObjectNode text(String analyzer) {
        return typed("text").put("analyzer", analyzer);
    }

    private static ObjectNode typed(String type) {
        return JsonNodeFactory.instance.objectNode().put("type", type);
    }
}
