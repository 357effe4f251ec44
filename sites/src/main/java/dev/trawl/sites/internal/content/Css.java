package dev.trawl.sites.internal.content;

import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.helper.Regex;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/** A CSS selector, compiled. It may end in {@code ::text} or {@code ::attr(name)}. */
public final class Css {
    private static final int MAX_LENGTH = 1000;
    private static final int MAX_REPEATS = 10_000;
    private static final Pattern ENDING = Pattern.compile("::(?:text|attr\\(([^()\\s]++)\\))$");
    private static final Pattern COUNT = Pattern.compile("\\{(?:\\d*+,)?(\\d{1,9}),?}");

    private final Evaluator evaluator;
    private final @Nullable Descent descent;
    private final boolean textNodes;
    private final @Nullable String attribute;

    public Css(Node node) {
        String text = node.text().strip();
        if (text.length() > MAX_LENGTH) {
            throw node.error("a selector may have at most " + MAX_LENGTH + " characters.");
        }
        checkPatterns(text, node);
        Matcher ending = ENDING.matcher(text);
        boolean ends = ending.find();
        attribute = ends ? ending.group(1) : null;
        textNodes = ends && attribute == null;
        String elements = ends ? text.substring(0, ending.start()) : text;
        try {
            evaluator = Selector.evaluatorOf(
                    ends && (elements.isEmpty() || elements.endsWith(" ")) ? elements + "*" : elements);
            descent = Descent.of(elements);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw node.error("\"" + text + "\" is not a CSS selector. "
                    + (text.startsWith("/") || text.startsWith("./")
                            ? "Write an XPath as {xpath: ...}."
                            : e.getMessage()));
        }
    }

    /** jsoup runs the patterns of :matches and ~= on RE2/J unless told not to, and RE2/J writes out every count. */
    private static void checkPatterns(String text, Node node) {
        if (!text.toLowerCase(Locale.ROOT).contains("matches") && !text.contains("~=") && !text.contains("\\")) {
            return;
        } else if (!Regex.usingRe2j()) {
            throw node.error("a pattern in CSS needs RE2/J, which the property jsoup.useRe2j has turned off.");
        }
        long product = 1;
        for (Matcher count = COUNT.matcher(text); count.find(); ) {
            product *= Math.max(1, Long.parseLong(count.group(1)));
            if (product > MAX_REPEATS) {
                throw node.error("the pattern's counts multiply to more than " + MAX_REPEATS + ". Use * or + instead.");
            }
        }
    }

    /** The elements, or the texts that the ending asks for. The root itself may match. */
    public List<?> all(Element root) {
        List<Element> elements = descent == null ? root.select(evaluator) : descent.select(root, Integer.MAX_VALUE);
        if (attribute == null && !textNodes) {
            return elements;
        }
        List<String> texts = new ArrayList<>();
        for (Element element : elements) {
            if (attribute == null) {
                element.textNodes().forEach(text -> texts.add(text.getWholeText()));
            } else if (element.hasAttr(attribute)) {
                texts.add(element.attr(attribute));
            }
        }
        return texts;
    }

    /** The first of {@link #all}, which is found without searching the rest. */
    public @Nullable Object first(Element root) {
        boolean wantsElement = attribute == null && !textNodes;
        if (wantsElement && descent == null) {
            return root.selectFirst(evaluator);
        }
        List<?> found = wantsElement && descent != null ? descent.select(root, 1) : all(root);
        return found.isEmpty() ? null : found.get(0);
    }
}
