package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.content.Css;
import dev.trawl.sites.internal.content.XPath;
import dev.trawl.sites.internal.json.JsonPath;
import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Compiles what a definition says about where a value is. */
final class Selectors {
    static final List<String> KEYS = List.of(
            "css",
            "xpath",
            "json",
            "column",
            "json_ld",
            "microdata",
            "schema",
            "og",
            "meta",
            "page",
            "value",
            "template");

    private Selectors() {}

    /** The key that a mapping selects with, or null if it has none. */
    static @Nullable String key(Node node) {
        List<String> keys = KEYS.stream().filter(node.members()::containsKey).toList();
        if (keys.size() > 1) {
            throw node.error(
                    "give only one of " + String.join(" and ", keys) + ". Fallbacks go in a list under \"first\".");
        }
        return keys.isEmpty() ? null : keys.get(0);
    }

    static Selector read(Node node, Context context) {
        if (!node.isMapping()) {
            return bare(node, context, Projection::keep);
        } else if (node.find("from").isPresent()) {
            node.get("from").oneOf("place", List.of("page"));
            return new Selector.FromPage(keyed(node, context.page(), Projection::keep), new Object());
        }
        return keyed(node, context, Projection::keep);
    }

    /** {@code need} is told of each path into the page's JSON. */
    static Selector keyed(Node mapping, Context context, BiConsumer<Projection, JsonPath> need) {
        String key = key(mapping);
        if (key == null) {
            if (mapping.find("attr").isEmpty()) {
                throw mapping.error("say where the value is with one of: " + String.join(", ", KEYS) + ".");
            }
            return new Selector.Given(Scope::element, "the item", false);
        }
        Node node = mapping.get(key);
        String text = node.text();
        return switch (key) {
            case "css" -> new Selector.ByCss(new Css(node), text);
            case "xpath" -> new Selector.ByXPath(new XPath(node), text);
            case "json" -> json(node, context, need);
            case "column" -> new Selector.ByColumn(text);
            case "og" -> new Selector.ByMeta(text.startsWith("og:") ? text : "og:" + text);
            case "meta" -> new Selector.ByMeta(text);
            case "value" -> new Selector.Given(scope -> text, text, true);
            case "template" -> Template.read(node, context);
            case "page" ->
                node.oneOf("fact about the page", List.of("url", "number")).equals("url")
                        ? new Selector.Given(scope -> scope.content().address(), "the page's URL", true)
                        : new Selector.Given(scope -> BigDecimal.valueOf(scope.number()), "the page's number", true);
            default -> Structured.read(key, node);
        };
    }

    static Selector bare(Node node, Context context, BiConsumer<Projection, JsonPath> need) {
        if (context.bare() != null) {
            return switch (context.bare()) {
                case HTML, XML -> new Selector.ByCss(new Css(node), node.text());
                case JSON -> json(node, context, need);
                case CSV -> new Selector.ByColumn(node.text());
            };
        }
        String text = node.text();
        Selector json;
        try {
            json = json(node, context, need);
        } catch (BadInputException notJson) {
            json = null;
        }
        try {
            return new Selector.Bare(new Selector.ByCss(new Css(node), text), json, text);
        } catch (BadInputException notCss) {
            // A mistyped pseudo-class would pass as a JSON name.
            if (json == null || text.matches("[^*]*:[^*]*")) {
                throw notCss;
            }
            return new Selector.Bare(null, json, text);
        }
    }

    private static Selector json(Node node, Context context, BiConsumer<Projection, JsonPath> need) {
        JsonPath path = JsonPath.read(node);
        need.accept(context.projection(), path);
        return new Selector.ByJson(path, path.text());
    }
}
