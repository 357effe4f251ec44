package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of an item or a page: alternatives tried in order, until one gives a value of the type. It is written as a
 * selector, as a mapping, or as a list of those; a mapping holds its alternatives under {@code first}.
 */
public final class Field {
    private static final List<String> OWN_KEYS = List.of("type", "default", "required", "expected");
    private static final Url NO_BASE = new Url("", "", "/", "");

    private record Alternative(Selector selector, Shaping shaping) {}

    private final List<Alternative> alternatives = new ArrayList<>();
    private final FieldType type;
    private final @Nullable String otherwise;
    private final boolean required;
    private final boolean expected;

    /** Reads a field, and adds the JSON that it needs to the projection. */
    public Field(Node node, FieldType usualType, Projection projection) {
        boolean mapping = node.isMapping();
        if (mapping && node.find("first").isPresent()) {
            List<String> keys = new ArrayList<>(OWN_KEYS);
            keys.add("first");
            node.allowing(keys)
                    .get("first")
                    .items()
                    .forEach(item -> alternatives.add(alternative(item, List.of(), projection)));
        } else {
            node.items()
                    .forEach(item -> alternatives.add(alternative(item, mapping ? OWN_KEYS : List.of(), projection)));
        }
        if (alternatives.isEmpty()) {
            throw node.error("say where the value is.");
        }
        type = mapping ? node.find("type").map(FieldType::read).orElse(usualType) : usualType;
        otherwise = mapping ? node.textAt("default") : null;
        required = mapping && node.flag("required");
        expected = mapping && node.flag("expected");
        if (otherwise != null && type.convert(otherwise, NO_BASE) == null) {
            throw node.get("default").error("\"" + otherwise + "\" is not of the type " + type.word() + ".");
        }
    }

    private static Alternative alternative(Node node, List<String> furtherKeys, Projection projection) {
        if (node.isText()) {
            return new Alternative(Selector.read(node, projection), Shaping.NONE);
        }
        List<String> keys = new ArrayList<>(Selector.KEYS);
        keys.addAll(Shaping.KEYS);
        keys.addAll(furtherKeys);
        return new Alternative(Selector.read(node.allowing(keys), projection), Shaping.read(node));
    }

    /** A String, Long, BigDecimal or Boolean, by the type; null for no value. */
    public @Nullable Object in(Scope scope) {
        for (Alternative alternative : alternatives) {
            String text = Text.of(alternative.selector().select(scope));
            String shaped = text == null ? null : alternative.shaping().apply(text);
            Object value = shaped == null ? null : type.convert(shaped, scope.base());
            if (value != null) {
                return value;
            }
        }
        return otherwise == null ? null : type.convert(otherwise, scope.base());
    }

    public FieldType type() {
        return type;
    }

    /** Whether an item without it is no listing. */
    public boolean required() {
        return required;
    }

    /** Whether a page on which no item has it has changed its form. */
    public boolean expected() {
        return expected;
    }

    /** Where it is looked for, for messages. */
    public String selectors() {
        return String.join(
                " or ",
                alternatives.stream().map(each -> each.selector().text()).toList());
    }
}
