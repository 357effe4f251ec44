package dev.trawl.sites.internal.filter;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Filter;
import dev.trawl.sites.internal.field.Text;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry under {@code filters}.
 *
 * @param param the query parameter that it sets, if it is neither a switch nor part of the path
 * @param otherwise its default, as it would be typed
 * @param only by filter, the choice without which this one makes no sense
 * @param upTo the filter that is the upper bound to this lower one
 */
record DeclaredFilter(
        Filter shown,
        FilterType type,
        @Nullable String param,
        @Nullable String otherwise,
        Map<String, String> only,
        @Nullable String upTo) {
    private static final int MAX_VALUE_LENGTH = 4000;
    private static final List<String> TYPES =
            List.of("text", "integer", "decimal", "money", "choice", "switch", "place");

    static DeclaredFilter read(String name, Node node) {
        if (!name.matches("[a-z][a-z0-9_]*") || name.startsWith("no_")) {
            throw node.error("a filter's name is in snake_case, such as max_price, and does not start with no_.");
        }
        String word = node.find("type").map(type -> type.oneOf("type", TYPES)).orElse("text");
        FilterType type = switch (word) {
            case "text" -> {
                allow(node, "param", "list");
                yield new Words();
            }
            case "choice" -> new Choices(allow(node, "param", "list", "values", "aliases"));
            case "switch" -> Switch.read(allow(node, "with", "without"));
            case "place" -> new Places(allow(node, "param", "values", "aliases", "codes", "lookup"));
            default -> Amounts.read(allow(node, "param", "min", "max", "whole", "up_to"), word);
        };
        Filter shown = new Filter(
                name,
                node.find("help").map(Node::text).orElse(""),
                type instanceof Switch,
                type instanceof Switch states && !states.without().isEmpty(),
                node.flag("list"),
                node.find("label").map(Node::text).orElse(type.label()),
                type.choices());
        return new DeclaredFilter(
                shown,
                type,
                node.textAt("param"),
                node.textAt("default"),
                node.find("only").map(Node::pairs).orElse(Map.of()),
                node.textAt("up_to"));
    }

    private static Node allow(Node node, String... ownKeys) {
        List<String> keys = new ArrayList<>(List.of("type", "help", "label", "default", "only"));
        keys.addAll(List.of(ownKeys));
        return node.allowing(keys);
    }

    String name() {
        return shown.name();
    }

    String flag() {
        return shown.flag();
    }

    Setting parse(String typed) {
        if (typed.length() > MAX_VALUE_LENGTH) {
            throw new BadInputException(flag() + ": a value may have at most " + MAX_VALUE_LENGTH + " characters.");
        }
        List<String> parts = new ArrayList<>();
        for (String part : shown.isList() ? typed.split(",", -1) : new String[] {typed}) {
            parts.add(Text.tidy(part));
        }
        parts.removeIf(String::isEmpty);
        if (parts.isEmpty()) {
            throw new BadInputException(flag() + " needs a value.");
        }
        try {
            if (!shown.isList()) {
                return type.parse(parts.get(0));
            }
            Set<String> sent = new LinkedHashSet<>();
            parts.forEach(part -> sent.add(type.parse(part).text()));
            return new Setting.Value(String.join(",", sent));
        } catch (BadInputException e) {
            throw new BadInputException(flag() + ": " + e.getMessage());
        }
    }
}
