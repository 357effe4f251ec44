package dev.trawl.query.internal;

import static dev.trawl.query.internal.Json.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.schemas.ColumnType;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One --where, checked against its field's type and made into a filter. */
final class Where {
    private static final Pattern FORM = Pattern.compile("([^\\s<>=!]++)\\s*+(>=|<=|!=|==?+|>|<)(.+)", Pattern.DOTALL);
    private static final Map<String, String> BOUNDS = Map.of(">=", "gte", ">", "gt", "<=", "lte", "<", "lt");
    /** The default of the engine's index.max_regex_length. */
    private static final int MAX_PATTERN = 1000;

    private Where() {}

    static ObjectNode filter(String typed, Mapping mapping) {
        Matcher parts = FORM.matcher(typed);
        if (!parts.matches() || typed.endsWith(">=") || typed.endsWith("<=")) {
            throw Option.WHERE.wrong(typed, "a field, one of = != < <= > >=, and a value, such as 'bedrooms>=4'");
        }
        Field field = mapping.get(parts.group(1), Option.WHERE);
        String value = parts.group(3).strip();
        String bound = BOUNDS.get(parts.group(2));
        if (bound != null) {
            if (!field.isNumber() && !field.isTime()) {
                throw new IllegalArgumentException("--where: " + parts.group(2) + " compares numbers and dates, but "
                        + field.name() + " is neither. Use = or !=.");
            }
            Object limit = field.isTime() ? time(field, value) : field.number(Option.WHERE, value);
            return object("range", object(field.name(), object(bound, limit)));
        }
        ObjectNode any = Json.anyOf(
                choices(field, value).stream().map(one -> equalTo(field, one)).toList());
        return parts.group(2).equals("!=") ? object("bool", object("must_not", any)) : any;
    }

    /** Commas part the choices, but 650,000 is one price, and text may hold commas of its own. */
    private static Set<String> choices(Field field, String value) {
        if (field.isNumber() && field.numberOrNull(value) != null) {
            return Set.of(value);
        }
        Set<String> choices = new LinkedHashSet<>();
        for (String choice : value.split("(?<!\\\\),", -1)) {
            choices.add(choice.strip().replace("\\,", ","));
        }
        if (field.column().getType() == ColumnType.TEXT || field.column().getType() == ColumnType.URL) {
            choices.add(value.replace("\\,", ","));
        }
        return choices;
    }

    private static ObjectNode equalTo(Field field, String value) {
        return switch (field.column().getType()) {
            case INTEGER, DECIMAL, MONEY -> object("term", object(field.name(), field.number(Option.WHERE, value)));
            case BOOLEAN -> object("term", object(field.name(), truth(field, value)));
            case DATE, TIMESTAMP ->
                object("range", object(field.name(), object("gte", time(field, value), "lte", time(field, value))));
            case TEXT, URL -> sameText(field, value);
        };
    }

    private static ObjectNode sameText(Field field, String value) {
        if (value.length() > field.longestExact()) {
            return object("match_phrase", object(field.plain(), value));
        }
        // The engine's case_insensitive folds only ASCII, so other letters need a pattern.
        if (value.chars().anyMatch(c -> c > 127)) {
            String pattern = value.codePoints().mapToObj(Where::eitherCase).collect(Collectors.joining());
            if (pattern.length() <= MAX_PATTERN) {
                return object("regexp", object(field.exact(), pattern));
            }
        }
        return object("term", object(field.exact(), object("value", value, "case_insensitive", true)));
    }

    private static String eitherCase(int c) {
        String self = Character.toString(c);
        if (!Character.isLetterOrDigit(c)) {
            return "\\" + self;
        }
        return "[" + self + Character.toString(Character.toLowerCase(c)) + Character.toString(Character.toUpperCase(c))
                + "]";
    }

    private static boolean truth(Field field, String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw Option.WHERE.wrong(value, "true or false for " + field.name());
        };
    }

    /** A date stands for its whole day in UTC: the engine rounds it down or up, as the bound needs. */
    private static String time(Field field, String value) {
        try {
            if (!value.contains("T")) {
                return LocalDate.parse(value) + "||/d";
            }
            boolean zoned = value.matches(".*T.*[Z+-].*");
            return OffsetDateTime.parse(zoned ? value : value + "Z").toInstant().toString();
        } catch (DateTimeParseException e) {
            throw Option.WHERE.wrong(value, "a date such as 2026-03-31 or 2026-03-31T09:00Z for " + field.name());
        }
    }
}
