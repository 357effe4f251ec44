package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.query.Hit;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses a query's columns, and reads the engine's hits into them. */
final class Rows {
    private static final double KM_PER_MILE = 1.609344;

    private final Mapping mapping;
    private final @Nullable Place place;
    private final Map<String, Column> chosen = new LinkedHashMap<>();
    /** Script fields, whose type only their values tell. */
    private final Set<String> untyped = new LinkedHashSet<>();

    private final boolean open;

    Rows(Options options, Mapping mapping, ObjectNode body) {
        this.mapping = mapping;
        place = Place.of(options);
        Map<String, Column> known = new LinkedHashMap<>();
        mapping.all().forEach(field -> known.put(field.name(), field.column()));
        List<String> usual = new ArrayList<>(known.keySet());
        usual.removeAll(List.of("search_id", "site"));
        usual.add("site");
        List<String> wanted =
                Json.items(body.path("_source")).stream().map(JsonNode::asText).toList();
        if (!wanted.isEmpty() && known.keySet().containsAll(wanted)) {
            usual = new ArrayList<>(wanted);
        }
        body.path("script_fields").fieldNames().forEachRemaining(untyped::add);
        untyped.removeAll(known.keySet());
        untyped.forEach(name -> known.put(name, new Column(name, ColumnType.TEXT, false)));
        usual.addAll(untyped);
        known.put("_score", new Column("_score", ColumnType.DECIMAL, false));
        if (place != null) {
            for (String name : List.of("_distance_km", "_distance_mi")) {
                known.put(name, new Column(name, ColumnType.DECIMAL, false));
            }
            usual.add(place.within() != null && place.within().endsWith("mi") ? "_distance_mi" : "_distance_km");
        }
        if (options.has(Option.EXPLAIN)) {
            usual.add("_score");
        }
        open = !options.has(Option.FIELDS);
        for (String typed : open ? usual : options.items(Option.FIELDS)) {
            Column column = known.getOrDefault(typed, known.get("_" + typed));
            if (column == null) {
                throw Mapping.unknown(typed, Option.FIELDS, known.keySet());
            }
            chosen.put(column.getName(), column);
        }
    }

    List<Column> columns() {
        return List.copyOf(chosen.values());
    }

    /** The first page settles the columns that the mapping does not know. */
    void learnFrom(JsonNode hits) {
        for (JsonNode hit : hits) {
            for (Map.Entry<String, JsonNode> field : hit.path("fields").properties()) {
                String name = field.getKey();
                Column before = chosen.get(name);
                if (!mapping.has(name) && (open || before != null)) {
                    JsonNode first = field.getValue().path(0);
                    ColumnType type = first.isNumber()
                            ? ColumnType.DECIMAL
                            : first.isBoolean() ? ColumnType.BOOLEAN : ColumnType.TEXT;
                    boolean list = field.getValue().size() > 1 || (before != null && before.getList());
                    chosen.put(name, new Column(name, type, list));
                }
            }
        }
    }

    Hit read(JsonNode hit) {
        JsonNode source = hit.path("_source");
        Map<String, Object> values = new LinkedHashMap<>();
        for (Column column : chosen.values()) {
            String name = column.getName();
            JsonNode cell = switch (name) {
                case "_score" -> hit.path("_score");
                case "_distance_km" -> distance(source, 1);
                case "_distance_mi" -> distance(source, KM_PER_MILE);
                default -> (hit.path("fields").has(name) ? hit.path("fields") : source).path(name);
            };
            List<Object> items = Json.items(cell).stream()
                    .map(item -> value(item, column.getType()))
                    .toList();
            if (!items.isEmpty()) {
                values.put(name, column.getList() || items.size() > 1 ? items : items.get(0));
            }
        }
        String[] key = hit.path("_id").asText().split(":", 2);
        return new Hit(
                source.path("site").asText(key[0]),
                source.path("id").asText(key[key.length - 1]),
                hit.path("_score").isNumber() ? hit.path("_score").asDouble() : null,
                Collections.unmodifiableMap(values),
                Collections.unmodifiableMap(Highlights.read(hit, mapping)),
                hit.has("_explanation") ? explain(hit.path("_explanation"), "").stripTrailing() : null);
    }

    private JsonNode distance(JsonNode source, double kilometresPerUnit) {
        JsonNode latitude = source.path("latitude");
        JsonNode longitude = source.path("longitude");
        if (place == null || !latitude.isNumber() || !longitude.isNumber()) {
            return Json.MAPPER.missingNode();
        }
        double distance = place.kilometresTo(latitude.asDouble(), longitude.asDouble()) / kilometresPerUnit;
        return Json.tree(BigDecimal.valueOf(distance).setScale(2, RoundingMode.HALF_EVEN));
    }

    private static Object value(JsonNode item, ColumnType type) {
        if (item.isNumber() && type == ColumnType.INTEGER && item.canConvertToExactIntegral()) {
            return item.asLong();
        } else if (item.isNumber() && type != ColumnType.TEXT) {
            return Json.decimal(item);
        } else if (item.isBoolean() && type != ColumnType.TEXT) {
            return item.asBoolean();
        }
        return item.isContainerNode() ? item.toString() : item.asText();
    }

    private static String explain(JsonNode step, String indent) {
        StringBuilder lines = new StringBuilder(indent);
        lines.append(step.path("value").asText())
                .append(' ')
                .append(step.path("description").asText())
                .append('\n');
        step.path("details").forEach(detail -> lines.append(explain(detail, indent + "  ")));
        return lines.toString();
    }
}
