package dev.trawl.sites.internal.structured;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Reads microdata into the shape that JSON-LD has, by the HTML Standard's 5.2.4. It does not follow itemref. */
public final class Microdata {
    private final List<Map<?, ?>> outer = new ArrayList<>();
    private final List<Map<?, ?>> all = new ArrayList<>();

    private Microdata() {}

    public static Entities of(Element root) {
        Microdata reader = new Microdata();
        reader.read(root, null);
        return new Entities(reader.outer, reader.all);
    }

    private void read(Element element, @Nullable Map<String, List<Object>> owner) {
        List<String> names = words(element.attr("itemprop"));
        Map<String, List<Object>> item = null;
        if (element.hasAttr("itemscope")) {
            item = new LinkedHashMap<>();
            item.put(
                    "@type",
                    new ArrayList<>(words(element.attr("itemtype")).stream()
                            .map(Entities::plain)
                            .toList()));
            all.add(item);
            if (owner == null || names.isEmpty()) {
                outer.add(item);
            }
        }
        if (owner != null && !names.isEmpty()) {
            Object value = item != null ? item : value(element);
            for (String name : names) {
                owner.computeIfAbsent(Entities.plain(name), unused -> new ArrayList<>())
                        .add(value);
            }
            if (item != null && names.contains("mainEntity")) {
                outer.add(item);
            }
        }
        for (Element child = element.firstElementChild(); child != null; child = child.nextElementSibling()) {
            read(child, item != null ? item : owner);
        }
    }

    /** Where the value is the element's text, it is the element: that text is written for people, in their locale. */
    private static Object value(Element element) {
        String attribute = element.hasAttr("content")
                ? "content"
                : switch (element.normalName()) {
                    case "a", "area", "link" -> "href";
                    case "img", "audio", "video", "source", "embed", "iframe", "track" -> "src";
                    case "object" -> "data";
                    case "data", "meter" -> "value";
                    case "time" -> "datetime";
                    default -> "content";
                };
        return element.hasAttr(attribute) ? element.attr(attribute) : element;
    }

    private static List<String> words(String text) {
        return text.isBlank() ? List.of() : List.of(text.strip().split("\\s+", -1));
    }
}
