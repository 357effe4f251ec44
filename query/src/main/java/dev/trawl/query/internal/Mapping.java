package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trawl.query.QueryException;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.internal.Nearest;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An index's fields, as the sink recorded them in its mapping. */
final class Mapping {
    private static final int VERSION = 1;

    private final Map<String, Field> fields = new LinkedHashMap<>();
    private boolean located;

    /** An alias may stand for several indexes, whose fields are then taken together. */
    Mapping(Engine engine) {
        for (JsonNode index : engine.mappings()) {
            JsonNode meta = index.at("/mappings/_meta/trawl");
            JsonNode properties = index.at("/mappings/properties");
            if (meta.path("version").asInt() > VERSION) {
                throw new QueryException(engine.name() + " was filled by a later Trawl. Upgrade this one.", null);
            }
            for (JsonNode column : meta.path("columns")) {
                ColumnType type = ColumnType.valueOf(column.path("type").asText());
                add(
                        new Column(
                                column.path("name").asText(),
                                type,
                                column.path("list").asBoolean()),
                        properties);
            }
            if (!meta.isMissingNode()) {
                List.of("id", "site", "search_id")
                        .forEach(name -> add(new Column(name, ColumnType.TEXT, false), properties));
            }
            located |= properties.at("/location/type").asText().equals("geo_point");
        }
        if (fields.isEmpty()) {
            throw engine.unfilled("holds no listings from Trawl");
        }
    }

    private void add(Column column, JsonNode properties) {
        fields.putIfAbsent(column.getName(), new Field(column, properties.path(column.getName())));
    }

    Collection<Field> all() {
        return fields.values();
    }

    boolean has(String name) {
        return fields.containsKey(name);
    }

    boolean isLocated() {
        return located;
    }

    Field get(String name, Option option) {
        Field field = fields.get(name);
        if (field == null) {
            throw unknown(name, option, fields.keySet());
        }
        return field;
    }

    static IllegalArgumentException unknown(String name, Option option, Collection<String> names) {
        return new IllegalArgumentException(
                "Unknown field \"" + name + "\" in " + option.flag() + ". " + Nearest.hint(name, names));
    }
}
