package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.content.ContentException;
import dev.trawl.sites.internal.value.AmbiguousValueException;
import dev.trawl.sites.internal.value.Dates;
import dev.trawl.sites.internal.value.Money;
import dev.trawl.sites.internal.yaml.Node;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One value of an item or a page: alternatives tried in order, until one gives a value of the type. It is written as a
 * selector, as a mapping, or as a list of those; a mapping holds its alternatives under {@code first}.
 */
public final class Field {
    private static final List<String> OWN_KEYS =
            List.of("type", "list", "join", "date_format", "default", "required", "expected", "volatile");

    private final List<Alternative> alternatives = new ArrayList<>();
    private final Conversion conversion;
    private final boolean list;
    private final @Nullable String join;
    private final @Nullable Object otherwise;
    private final boolean required;
    private final boolean expected;
    private final boolean moves;

    /** Reads a field, and adds the JSON that it needs to the context's projection. */
    public Field(Node node, FieldType usualType, Context context) {
        boolean mapping = node.isMapping();
        if (mapping && node.find("first").isPresent()) {
            List<String> keys = new ArrayList<>(OWN_KEYS);
            keys.add("first");
            node.allowing(keys)
                    .get("first")
                    .items()
                    .forEach(item -> alternatives.add(Alternative.read(item, List.of(), context)));
        } else {
            node.items()
                    .forEach(item -> alternatives.add(Alternative.read(item, mapping ? OWN_KEYS : List.of(), context)));
        }
        if (alternatives.isEmpty()) {
            throw node.error("say where the value is.");
        }
        Function<String, Optional<Node>> option = key -> mapping ? node.find(key) : Optional.empty();
        Optional<Node> dateFormat = option.apply("date_format");
        FieldType type =
                option.apply("type").map(FieldType::read).orElse(dateFormat.isPresent() ? FieldType.DATE : usualType);
        conversion = new Conversion(
                type,
                context.locale(),
                dateFormat.map(format -> dateFormat(format, type, context)).orElse(null));
        list = mapping && node.flag("list");
        join = option.apply("join").map(Node::verbatim).orElse(null);
        if (list && join != null) {
            throw node.get("join").error("give only one of \"list\" and \"join\".");
        }
        otherwise = option.apply("default")
                .map(value -> constant(value, conversion))
                .orElse(null);
        required = mapping && node.flag("required");
        expected = mapping && node.flag("expected");
        moves = mapping && node.flag("volatile");
    }

    private static DateTimeFormatter dateFormat(Node node, FieldType type, Context context) {
        if (type != FieldType.DATE && type != FieldType.TIMESTAMP) {
            throw node.error("only the types date and timestamp have a date_format.");
        }
        try {
            return Dates.format(node.text(), context.locale());
        } catch (IllegalArgumentException e) {
            throw node.error("not a date format such as dd/MM/yyyy: " + e.getMessage());
        }
    }

    private static Object constant(Node node, Conversion conversion) {
        try {
            return Optional.ofNullable(conversion.convert(node.text(), true, null))
                    .orElseThrow(() -> node.error("\"" + node.text() + "\" is not of the type "
                            + conversion.type().word() + "."));
        } catch (AmbiguousValueException e) {
            throw node.error(String.valueOf(e.getMessage()));
        }
    }

    /** A String, Long, BigDecimal or Boolean, by the type, or a List of them; null for no value. */
    public @Nullable Object in(Scope scope) {
        Object value = withCurrency(scope);
        return value == null ? null : cell(value);
    }

    /** As {@link #in}, but one amount of money is a {@link Money}. */
    public @Nullable Object withCurrency(Scope scope) {
        if (list) {
            List<Object> all = all(scope);
            return all.isEmpty() ? null : all;
        }
        for (Alternative alternative : alternatives) {
            Object value = join == null ? first(alternative, scope) : joined(alternative, scope, join);
            if (value != null) {
                return value;
            }
        }
        return otherwise;
    }

    /** Every value of the first alternative that has any. */
    public List<Object> all(Scope scope) {
        for (Alternative alternative : alternatives) {
            List<Object> values = new ArrayList<>();
            for (Object match : alternative.matches(scope)) {
                Object value = value(alternative, match, scope);
                if (value != null) {
                    values.add(cell(value));
                }
            }
            if (!values.isEmpty()) {
                return values;
            }
        }
        return otherwise == null ? List.of() : List.of(cell(otherwise));
    }

    /** Whether anything is there, even an element with no text or an empty list. False and blank text are nothing. */
    public boolean matches(Scope scope) {
        for (Alternative alternative : alternatives) {
            boolean asItIs = alternative.shaping().isEmpty() && alternative.attribute() == null;
            for (Object found : asItIs ? alternative.selector().all(scope) : alternative.matches(scope)) {
                Object match = Alternative.plain(found);
                boolean there = (asItIs && !(match instanceof String))
                        ? !match.equals(false)
                        : alternative.text(match, FieldType.TEXT) != null;
                if (there) {
                    return true;
                }
            }
        }
        return false;
    }

    private @Nullable Object first(Alternative alternative, Scope scope) {
        Object first = alternative.selector().first(scope);
        if (first == null) {
            return null;
        }
        Object value = value(alternative, Alternative.plain(first), scope);
        if (value == null) {
            for (Iterator<Object> matches = alternative.matches(scope).iterator();
                    value == null && matches.hasNext(); ) {
                value = value(alternative, matches.next(), scope);
            }
        }
        return value;
    }

    private @Nullable Object joined(Alternative alternative, Scope scope, String separator) {
        String text = alternative.matches(scope).stream()
                .map(match -> alternative.text(match, type()))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(separator));
        return text.isEmpty() ? null : convert(text, false, scope);
    }

    private @Nullable Object value(Alternative alternative, Object match, Scope scope) {
        String text = alternative.text(match, type());
        return text == null ? null : convert(text, alternative.exact(match), scope);
    }

    private @Nullable Object convert(String text, boolean exact, Scope scope) {
        try {
            return conversion.convert(text, exact, scope.content());
        } catch (AmbiguousValueException e) {
            throw new ContentException("At \"" + selectors() + "\", " + e.getMessage());
        }
    }

    private static Object cell(Object value) {
        return value instanceof Money money ? money.amount() : value;
    }

    public FieldType type() {
        return conversion.type();
    }

    public boolean isList() {
        return list;
    }

    /** Whether an item without it is no listing. */
    public boolean required() {
        return required;
    }

    /** Whether a page on which no item has it has changed its form. */
    public boolean expected() {
        return expected;
    }

    /** Whether it changes by itself, so that a difference in it is no change to its listing. */
    public boolean isVolatile() {
        return moves;
    }

    /** Whether it has a value whatever the page holds, and so says nothing of whether the page was understood. */
    public boolean isGiven() {
        return otherwise != null
                || alternatives.stream()
                        .anyMatch(each -> each.selector() instanceof Selector.Given && each.attribute() == null);
    }

    /** Where it is looked for, for messages. */
    public String selectors() {
        return alternatives.stream().map(Alternative::description).collect(Collectors.joining(" or "));
    }
}
