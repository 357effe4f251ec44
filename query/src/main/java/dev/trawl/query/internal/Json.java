package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Requests are built as trees, so that no typed text can change their shape. */
final class Json {
    static final ObjectMapper MAPPER = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Json() {}

    /** From names and values in turn. */
    static ObjectNode object(Object... pairs) {
        ObjectNode object = MAPPER.createObjectNode();
        for (int i = 0; i < pairs.length; i += 2) {
            object.set((String) pairs[i], tree(pairs[i + 1]));
        }
        return object;
    }

    static JsonNode tree(Object value) {
        if (value instanceof BigDecimal number) {
            // Jackson would otherwise write 650000 as 6.5E+5.
            return new DecimalNode(new BigDecimal(number.toPlainString()));
        } else if (value instanceof List<?> items) {
            return MAPPER.createArrayNode()
                    .addAll(items.stream().map(Json::tree).toList());
        }
        return value instanceof JsonNode node ? node : MAPPER.valueToTree(value);
    }

    static ObjectNode anyOf(List<ObjectNode> queries) {
        return queries.size() == 1
                ? queries.get(0)
                : object("bool", object("should", queries, "minimum_should_match", 1));
    }

    /** An array's items, or else the one value, if there is one. */
    static List<JsonNode> items(JsonNode node) {
        List<JsonNode> items = new ArrayList<>();
        if (node.isArray()) {
            node.forEach(items::add);
        } else {
            items.add(node);
        }
        items.removeIf(item -> item.isNull() || item.isMissingNode());
        return items;
    }

    static BigDecimal decimal(JsonNode number) {
        return plain(number.decimalValue());
    }

    static BigDecimal plain(BigDecimal number) {
        BigDecimal stripped = number.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }
}
