package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.internal.Prices;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column, and how the index holds it. */
record Field(Column column, JsonNode mapping) {
    String name() {
        return column.getName();
    }

    /** Whether it is held as words, and not only whole. */
    boolean isAnalysed() {
        return mapping.path("type").asText().equals("text");
    }

    boolean isNumber() {
        ColumnType type = column.getType();
        return type == ColumnType.INTEGER || type == ColumnType.DECIMAL || type == ColumnType.MONEY;
    }

    boolean isTime() {
        return column.getType() == ColumnType.DATE || column.getType() == ColumnType.TIMESTAMP;
    }

    /** Where its whole value is, for filters, order and figures. */
    String exact() {
        return isAnalysed() ? name() + ".keyword" : name();
    }

    /** Where its words are, stemmed: the field, and a sub-field for each further language in the index. */
    List<String> stemmed() {
        List<String> names = new ArrayList<>(List.of(name()));
        for (Map.Entry<String, JsonNode> sub : mapping.path("fields").properties()) {
            if (sub.getValue().path("type").asText().equals("text")
                    && !sub.getKey().equals("plain")) {
                names.add(name() + "." + sub.getKey());
            }
        }
        return names;
    }

    /** Where its words are, unstemmed. */
    String plain() {
        return isAnalysed() ? name() + ".plain" : name();
    }

    /** Longer text has no whole value in the index. */
    int longestExact() {
        return mapping.at("/fields/keyword/ignore_above").asInt(Integer.MAX_VALUE);
    }

    void requireNumber(Option option) {
        if (!isNumber()) {
            throw new IllegalArgumentException(option.flag() + " needs a field of numbers, but " + name()
                    + " is of type " + column.getType().name().toLowerCase(Locale.ROOT)
                    + ". --facet counts values of any type.");
        }
    }

    @Nullable
    BigDecimal numberOrNull(String typed) {
        if (column.getType() == ColumnType.MONEY) {
            return Prices.parse(typed);
        }
        String form = column.getType() == ColumnType.INTEGER ? "-?\\d{1,18}" : "-?(\\d{1,18}(\\.\\d+)?|\\.\\d+)";
        return typed.matches(form) ? new BigDecimal(typed) : null;
    }

    BigDecimal number(Option option, String typed) {
        BigDecimal number = numberOrNull(typed);
        if (number == null) {
            String expected = switch (column.getType()) {
                case MONEY -> "an amount such as 650000 or 650k";
                case INTEGER -> "a whole number";
                default -> "a number";
            };
            throw option.wrong(typed, expected + " for " + name());
        }
        return number;
    }
}
