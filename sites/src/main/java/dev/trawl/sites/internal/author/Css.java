package dev.trawl.sites.internal.author;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Names elements by what is likely to hold on a site's other pages. Only plain words from a page get into a selector. */
final class Css {
    private static final Pattern WORD = Pattern.compile("[A-Za-z_][A-Za-z0-9_-]{0,49}");

    /** Classes that tell of layout or state, or that a build tool made up. */
    private static final Pattern PASSING = Pattern.compile("(?i)(col|[mp][trblxyse]?|[wh]|d|gap|bg|font|float|pull|flex"
            + "|grid|justify|items|align|is|has|js|css|sc|jsx)-.*|text-(xs|sm|base|lg|\\d?xl|left|right|center|muted|\\w+-\\d+)"
            + "|odd|even|first|last|active|clearfix|flex|grid|plain|col|float\\w+|.*\\d{3}.*");

    private static final List<String> MARKS = List.of("itemprop", "data-testid", "data-test", "data-cy");
    private static final int MAX_CLASSES = 4;

    private Css() {}

    static String tag(Element element) {
        return WORD.matcher(element.normalName()).matches() ? element.normalName() : "*";
    }

    static List<String> classes(Element element) {
        return element.classNames().stream()
                .filter(name ->
                        WORD.matcher(name).matches() && !PASSING.matcher(name).matches())
                .limit(MAX_CLASSES)
                .toList();
    }

    /** A selector for each class or marking attribute of an element, with the word that it goes by. */
    static List<Name> names(Element element) {
        List<Name> names = new ArrayList<>();
        classes(element).forEach(name -> names.add(new Name(tag(element) + "." + name, name)));
        for (String mark : MARKS) {
            String value = element.attr(mark);
            if (WORD.matcher(value).matches()) {
                names.add(new Name(tag(element) + "[" + mark + "=" + value + "]", value));
            }
        }
        return names;
    }

    record Name(String selector, String word) {}

    /** The element's first name, or else its tag. A table's cell goes by its column. */
    static String step(Element element) {
        List<Name> names = names(element);
        if (!names.isEmpty()) {
            return names.get(0).selector();
        }
        return element.nameIs("td") ? "td:nth-child(" + (element.elementSiblingIndex() + 1) + ")" : tag(element);
    }

    /** The way down to an element from the nearest one that has a name. */
    static String path(Element element) {
        String below = "";
        Element at = element;
        for (Element parent = at.parent(); parent != null && !at.nameIs("body"); parent = at.parent()) {
            if (WORD.matcher(at.id()).matches() && !at.id().matches(".*\\d.*")) {
                return "#" + at.id() + below;
            } else if (!names(at).isEmpty()) {
                return step(at) + below;
            }
            below = " > " + tag(at) + below;
            at = parent;
        }
        return tag(at) + below;
    }
}
