package dev.trawl.sites.internal.content;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** Parses HTML and XML, and reads the text and links of their elements. */
public final class Markup {
    /** Browsers stop nesting at 512. */
    private static final int MAX_DEPTH = 500;

    private static final List<String> LINKS = List.of("href", "src", "data-src", "url", "content");
    private static final Set<String> NEED_AN_ATTRIBUTE = Set.of("a", "area", "img");
    private static final Set<String> UNSEEN = Set.of("script", "style", "template");
    private static final Set<String> ONE_LINE = Set.of("li", "tr", "dt", "dd", "div");

    private static final Descent BASES = requireNonNull(Descent.of("base"));

    private Markup() {}

    /** jsoup's XML parser reads no DTD, so no entity is ever fetched or expanded. */
    static Document parse(String text, boolean xml) {
        Parser parser = xml ? Parser.xmlParser() : Parser.htmlParser();
        Document document = parser.setMaxDepth(MAX_DEPTH + 10).parseInput(text, "");
        checkDepth(document, 0);
        return document;
    }

    private static void checkDepth(Node node, int depth) {
        if (depth > MAX_DEPTH) {
            throw new ContentException(
                    "The page's elements are nested more than " + MAX_DEPTH + " deep, which is the limit.");
        }
        for (int i = 0, count = node.childNodeSize(); i < count; i++) {
            checkDepth(node.childNode(i), depth + 1);
        }
    }

    static @Nullable String base(Document document) {
        return BASES.select(document, Integer.MAX_VALUE).stream()
                .filter(base -> base.hasAttr("href"))
                .map(base -> base.attr("href"))
                .findFirst()
                .orElse(null);
    }

    public static String text(Element element, boolean lines) {
        if (element.nameIs("meta") && element.hasAttr("content")) {
            return element.attr("content");
        } else if (element.nameIs("script") || element.nameIs("style")) {
            return element.data();
        } else if (isXml(element)) {
            return element.childrenSize() == 0 ? element.wholeText() : element.text();
        }
        return lines ? lines(element) : element.text();
    }

    /** The text of some HTML, with a line for each break and a blank line between paragraphs. */
    public static String textOf(String html) {
        if (html.indexOf('<') < 0) {
            return Parser.unescapeEntities(html, false);
        }
        return lines(parse(html, false).body());
    }

    /** Where an element points: by its own attribute, else by the first link or picture in it, else by its text. */
    public static @Nullable String link(Element element) {
        for (String name : LINKS) {
            // A picture that loads late has a placeholder as its src.
            if (element.hasAttr(name)
                    && !element.attr(name).startsWith("data:")
                    && !(name.equals("src") && element.hasAttr("data-src"))) {
                return element.attr(name);
            }
        }
        if (isXml(element)) {
            return element.text();
        } else if (NEED_AN_ATTRIBUTE.contains(element.normalName())) {
            return null;
        }
        Element inner = element.selectFirst("a[href], img");
        if (inner != null) {
            return link(inner);
        }
        // The words on a disabled "next" button are no address.
        String text = element.text();
        return text.startsWith("http") || text.startsWith("/") ? text : null;
    }

    public static boolean isXml(Element element) {
        return element.tag().namespace().equals(Parser.NamespaceXml);
    }

    private static String lines(Element root) {
        StringBuilder text = new StringBuilder();
        root.filter(new NodeFilter() {
            @Override
            public FilterResult head(Node node, int depth) {
                if (node instanceof TextNode words) {
                    text.append(node.parentNameIs("pre") ? words.getWholeText() : words.text());
                } else if (UNSEEN.contains(node.normalName())) {
                    return FilterResult.SKIP_ENTIRELY;
                } else if (node.nameIs("br")) {
                    text.append('\n');
                    return FilterResult.CONTINUE;
                }
                return tail(node, depth);
            }

            @Override
            public FilterResult tail(Node node, int depth) {
                if (node.nameIs("td") || node.nameIs("th")) {
                    text.append(' ');
                } else if (node instanceof Element element && element.isBlock() && !node.nameIs("br")) {
                    endLine(text, ONE_LINE.contains(element.normalName()) ? 1 : 2);
                }
                return FilterResult.CONTINUE;
            }
        });
        return text.toString();
    }

    private static void endLine(StringBuilder text, int breaks) {
        int end = text.length();
        int had = 0;
        while (end > 0 && text.charAt(end - 1) <= ' ') {
            had += text.charAt(--end) == '\n' ? 1 : 0;
        }
        text.setLength(end);
        text.append("\n".repeat(Math.min(2, Math.max(had, breaks))));
    }
}
