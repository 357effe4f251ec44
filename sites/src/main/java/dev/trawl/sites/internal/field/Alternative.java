package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.content.Markup;
import dev.trawl.sites.internal.json.Located;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * One place where a field's value may be, and how what is there becomes text.
 *
 * @param html whether the text is itself HTML
 * @param lines whether line breaks are kept
 */
record Alternative(Selector selector, @Nullable String attribute, boolean html, boolean lines, Shaping shaping) {
    private static final List<String> OWN_KEYS = List.of("attr", "from", "html", "lines");

    static Alternative read(Node node, List<String> furtherKeys, Context context) {
        if (!node.isMapping()) {
            return new Alternative(Selectors.read(node, context), null, false, false, Shaping.NONE);
        }
        node.allowing(Stream.of(Selectors.KEYS, OWN_KEYS, Shaping.KEYS, furtherKeys)
                .flatMap(List::stream)
                .toList());
        String key = Selectors.key(node);
        if (node.find("attr").isPresent() && key != null && !key.equals("css") && !key.equals("xpath")) {
            throw node.get("attr").error("only an element has attributes. Use it with css or xpath.");
        }
        return new Alternative(
                Selectors.read(node, context),
                node.textAt("attr"),
                node.flag("html"),
                node.flag("lines"),
                Shaping.read(node));
    }

    /** Every match, with JSON's lists opened. */
    List<Object> matches(Scope scope) {
        List<Object> matches = new ArrayList<>();
        for (Object found : selector.all(scope)) {
            if (found instanceof Located json) {
                json.spread(matches);
            } else {
                matches.add(found);
            }
        }
        matches.replaceAll(Alternative::plain);
        return matches;
    }

    static Object plain(Object found) {
        return found instanceof Located json ? json.value() : found;
    }

    /** The shaped text of a match, or null if it leaves none. */
    @Nullable
    String text(Object match, FieldType type) {
        Object raw = match instanceof Element element ? content(element, type) : match;
        if (html && raw instanceof String markup) {
            raw = Markup.textOf(markup);
        }
        String text = lines && raw instanceof String written ? Text.lines(written) : Text.of(raw);
        return text == null || text.isEmpty() ? null : shaping.apply(text);
    }

    private @Nullable String content(Element element, FieldType type) {
        if (attribute != null) {
            return element.attr(attribute);
        } else if (type == FieldType.URL) {
            return Markup.link(element);
        } else if ((type == FieldType.DATE || type == FieldType.TIMESTAMP)
                && shaping.isEmpty()
                && element.hasAttr("datetime")) {
            return element.attr("datetime");
        }
        // An HTML element's text has been decoded once, and "a &lt; b" must not be read as markup again.
        return html && !Markup.isXml(element) && !element.nameIs("meta")
                ? element.outerHtml()
                : Markup.text(element, lines);
    }

    /** Whether the match was written for programs rather than in the site's locale. */
    boolean exact(Object match) {
        return match instanceof BigDecimal || (selector.exact() && !(match instanceof Element));
    }

    String description() {
        return attribute == null ? selector.text() : attribute + " of " + selector.text();
    }
}
