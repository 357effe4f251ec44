package dev.trawl.sites.internal.structured;

import dev.trawl.sites.internal.json.LooseJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Reads a page's JSON-LD blocks. One that is hopeless costs only itself. */
public final class JsonLd {
    private final List<Map<?, ?>> outer = new ArrayList<>();
    private final List<Map<String, Object>> objects = new ArrayList<>();
    private final Map<String, Map<String, Object>> named = new HashMap<>();

    private JsonLd() {}

    public static Entities of(Element root) {
        JsonLd reader = new JsonLd();
        for (Element script : root.getElementsByTag("script")) {
            if (script.attr("type").toLowerCase(Locale.ROOT).contains("ld+json")) {
                LooseJson.values(script.data()).forEach(value -> reader.addOuter(reader.clean(value)));
            }
        }
        reader.objects.forEach(object -> object.replaceAll((name, value) -> reader.linked(value)));
        return new Entities(reader.outer, List.copyOf(reader.objects));
    }

    private void addOuter(@Nullable Object value) {
        if (value instanceof List<?> list) {
            list.forEach(this::addOuter);
        } else if (value instanceof Map<?, ?> object) {
            outer.add(object);
            addOuter(object.get("@graph"));
        }
    }

    private Object clean(Object value) {
        if (value instanceof String text) {
            // By the rule for attributes, which leaves a URL's "&copy=1" alone.
            return text.indexOf('&') < 0 ? text : Parser.unescapeEntities(text, true);
        } else if (value instanceof List<?> list) {
            return list.stream().filter(Objects::nonNull).map(this::clean).toList();
        }
        return value instanceof Map<?, ?> members ? cleanObject(members) : value;
    }

    private Object cleanObject(Map<?, ?> members) {
        Object literal = members.get("@value");
        if (literal != null) {
            return clean(literal);
        }
        Map<String, Object> object = new LinkedHashMap<>();
        objects.add(object);
        members.forEach((name, value) -> object.put(name.toString(), clean(value)));
        object.computeIfPresent(
                "@type",
                (name, type) -> (type instanceof List<?> list ? list : List.of(type))
                        .stream().map(each -> Entities.plain(each.toString())).toList());
        if (object.get("@id") instanceof String id) {
            named.merge(id, object, (first, second) -> second.size() > first.size() ? second : first);
        }
        return object;
    }

    /** In a graph, an object with little but an id stands for the one that is described elsewhere. */
    private Object linked(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(this::linked).toList();
        }
        return value instanceof Map<?, ?> object
                        && object.size() == (object.containsKey("@type") ? 2 : 1)
                        && object.get("@id") instanceof String id
                ? Objects.requireNonNullElse(named.get(id), value)
                : value;
    }
}
