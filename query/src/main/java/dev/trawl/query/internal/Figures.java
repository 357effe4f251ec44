package dev.trawl.query.internal;

import static dev.trawl.query.internal.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.query.Figure;
import dev.trawl.schemas.ColumnType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Facets, ranges, histograms and statistics: the aggregations to ask for, and their answers as rows. */
final class Figures {
    private static final String PREFIX = "figure_";
    private static final int MAX_BARS = 20;
    private static final List<String> PERIODS = List.of("hour", "day", "week", "month", "quarter", "year");

    private record Asked(
            Option kind,
            Field field,
            @Nullable Field by,
            @Nullable BigDecimal step) {}

    private final Mapping mapping;
    private final ObjectNode body;
    private final List<Asked> asked = new ArrayList<>();

    /** Adds its aggregations to the body. A histogram with no step first asks the engine how far the values spread. */
    Figures(Options options, Mapping mapping, ObjectNode body, Engine engine) {
        this.mapping = mapping;
        this.body = body;
        for (String item : options.items(Option.FACET)) {
            Field field = field(item, Option.FACET);
            ask(new Asked(Option.FACET, field, null, null), terms(field, item, Option.FACET, 20));
        }
        options.all(Option.RANGES).forEach(this::ranges);
        options.items(Option.HISTOGRAM).forEach(item -> histogram(item, engine));
        options.items(Option.STATS).forEach(name -> stats(name, options.get(Option.BY)));
    }

    private Field field(String item, Option option) {
        return mapping.get(item.split(":", 2)[0], option);
    }

    private static String argument(String item) {
        return item.contains(":") ? item.substring(item.indexOf(':') + 1).strip() : "";
    }

    private void ask(Asked figure, ObjectNode aggregation) {
        body.withObjectProperty(body.has("aggregations") ? "aggregations" : "aggs")
                .set(PREFIX + asked.size(), aggregation);
        asked.add(figure);
    }

    private static ObjectNode terms(Field field, String item, Option option, int usualSize) {
        String size = argument(item);
        if (!size.matches("([1-9]\\d{0,3})?")) {
            throw option.wrong(item, "a field and up to 9999 values, such as " + field.name() + ":50");
        }
        return object(
                "terms", object("field", field.exact(), "size", size.isEmpty() ? usualSize : Integer.parseInt(size)));
    }

    private void ranges(String item) {
        Field field = field(item, Option.RANGES);
        field.requireNumber(Option.RANGES);
        if (argument(item).isEmpty()) {
            throw Option.RANGES.wrong(item, "a field and its bounds, such as price:250000,500000");
        }
        List<ObjectNode> ranges = new ArrayList<>(List.of(object()));
        BigDecimal last = null;
        for (String typed : argument(item).split(",", -1)) {
            BigDecimal bound = field.number(Option.RANGES, typed.strip());
            if (last != null && bound.compareTo(last) <= 0) {
                throw Option.RANGES.wrong(item, "rising bounds with no commas inside them, such as price:250k,500k");
            }
            ranges.get(ranges.size() - 1).set("to", Json.tree(bound));
            ranges.add(object("from", bound));
            last = bound;
        }
        ask(
                new Asked(Option.RANGES, field, null, null),
                object("range", object("field", field.name(), "ranges", ranges)));
    }

    private void histogram(String item, Engine engine) {
        Field field = field(item, Option.HISTOGRAM);
        String typed = argument(item);
        if (field.isTime()) {
            String period = typed.isEmpty() ? "month" : typed;
            if (!PERIODS.contains(period)) {
                throw Option.HISTOGRAM.wrong(typed, "one of " + String.join(", ", PERIODS));
            }
            ask(
                    new Asked(Option.HISTOGRAM, field, null, null),
                    object("date_histogram", object("field", field.name(), "calendar_interval", period)));
            return;
        }
        field.requireNumber(Option.HISTOGRAM);
        BigDecimal step = typed.isEmpty() ? roundStep(field, engine) : field.number(Option.HISTOGRAM, typed);
        if (step.signum() <= 0) {
            throw Option.HISTOGRAM.wrong(typed, "a step above 0");
        }
        ask(
                new Asked(Option.HISTOGRAM, field, null, step),
                object("histogram", object("field", field.name(), "interval", step)));
    }

    /** The least of 1, 2 or 5 times a power of ten that gives few enough bars. */
    private BigDecimal roundStep(Field field, Engine engine) {
        ObjectNode probe = body.deepCopy().retain("query", "min_score").put("size", 0);
        probe.set("aggs", object("spread", object("stats", object("field", field.name()))));
        JsonNode spread = engine.search("", probe).at("/aggregations/spread");
        double least = (spread.path("max").asDouble() - spread.path("min").asDouble()) / MAX_BARS;
        if (least <= 0 || (least <= 1 && field.column().getType() == ColumnType.INTEGER)) {
            return BigDecimal.ONE;
        }
        int power = (int) Math.floor(Math.log10(least));
        return Stream.of(1, 2, 5)
                .map(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
                .filter(step -> step.doubleValue() >= least)
                .findFirst()
                .orElseGet(() -> BigDecimal.TEN.scaleByPowerOfTen(power));
    }

    private void stats(String name, String grouping) {
        Field field = mapping.get(name, Option.STATS);
        field.requireNumber(Option.STATS);
        ObjectNode stats = object("stats", object("field", field.name()));
        if (grouping.isEmpty()) {
            ask(new Asked(Option.STATS, field, null, null), stats);
            return;
        }
        Field by = field(grouping, Option.BY);
        ObjectNode groups = terms(by, grouping, Option.BY, 100);
        if (by.isNumber() || by.isTime()) {
            groups.withObjectProperty("terms").set("order", object("_key", "asc"));
        }
        groups.set("aggs", object("stats", stats));
        ask(new Asked(Option.STATS, field, by, null), groups);
    }

    List<Figure> read(JsonNode reply) {
        List<Figure> figures = new ArrayList<>();
        Set<String> own = new HashSet<>();
        for (Asked figure : asked) {
            String name = PREFIX + figures.size();
            own.add(name);
            JsonNode answer = reply.path("aggregations").path(name);
            Field by = figure.by();
            List<Map<String, Object>> rows =
                    Json.items(answer.has("buckets") ? answer.path("buckets") : answer).stream()
                            .map(bucket -> row(figure, bucket))
                            .toList();
            figures.add(new Figure(
                    figure.kind().key(),
                    figure.field().name(),
                    by == null ? null : by.name(),
                    rows,
                    answer.path("sum_other_doc_count").asLong()));
        }
        for (String part : List.of("aggregations", "suggest")) {
            for (Map.Entry<String, JsonNode> answer : reply.path(part).properties()) {
                if (!own.contains(answer.getKey())) {
                    List<Map<String, Object>> rows = new ArrayList<>();
                    flatten("", answer.getValue(), rows);
                    figures.add(new Figure("aggregation", answer.getKey(), null, rows, 0));
                }
            }
        }
        return figures;
    }

    private static Map<String, Object> row(Asked figure, JsonNode bucket) {
        Map<String, Object> row = new LinkedHashMap<>();
        BigDecimal step = figure.step();
        if (step != null) {
            // The engine's keys are doubles, such as 0.30000000000000004.
            BigDecimal from = bucket.path("key")
                    .decimalValue()
                    .divide(step, 0, RoundingMode.HALF_EVEN)
                    .multiply(step);
            row.put("from", Json.plain(from));
            row.put("to", Json.plain(from.add(step)));
        } else if (figure.kind() == Option.RANGES) {
            Stream.of("from", "to").filter(bucket::has).forEach(end -> row.put(end, Json.decimal(bucket.path(end))));
        } else if (bucket.has("key")) {
            row.put("value", key(Objects.requireNonNullElse(figure.by(), figure.field()), bucket));
        }
        if (figure.kind() != Option.STATS) {
            row.put("count", bucket.path("doc_count").asLong());
            return row;
        }
        JsonNode stats = figure.by() == null ? bucket : bucket.path("stats");
        row.put("count", stats.path("count").asLong());
        for (String name : List.of("min", "max", "avg", "sum")) {
            if (stats.path(name).isNumber()) {
                row.put(name, Json.plain(stats.path(name).decimalValue().setScale(6, RoundingMode.HALF_EVEN)));
            }
        }
        return row;
    }

    private static Object key(Field field, JsonNode bucket) {
        JsonNode key = bucket.path("key");
        return switch (field.column().getType()) {
            case INTEGER -> key.asLong();
            case DECIMAL, MONEY -> Json.decimal(key);
            case BOOLEAN -> key.asInt() == 1;
            case DATE ->
                LocalDate.ofInstant(Instant.ofEpochMilli(key.asLong()), ZoneOffset.UTC)
                        .toString();
            case TIMESTAMP -> Instant.ofEpochMilli(key.asLong()).toString();
            case TEXT, URL -> key.asText();
        };
    }

    /** An aggregation of any shape becomes a row for each value in it, under that value's path. */
    private static void flatten(String path, JsonNode node, List<Map<String, Object>> rows) {
        String stem = path.isEmpty() ? "" : path + ".";
        if (node.isObject()) {
            node.properties().forEach(child -> flatten(stem + child.getKey(), child.getValue(), rows));
        } else if (node.isArray()) {
            for (int i = 0; i < node.size(); i++) {
                flatten(stem + i, node.get(i), rows);
            }
        } else if (!node.isNull()) {
            rows.add(Map.of("path", path, "value", node.isNumber() ? Json.decimal(node) : node.asText()));
        }
    }
}
