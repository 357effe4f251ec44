package dev.trawl.sites.internal.content;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/**
 * The commonest form of selector, such as {@code ol.row li a}: tags, classes and ids, one inside another. jsoup still
 * tests each element, but the walk needs none of the streams and caches that it keeps for selectors in general.
 */
final class Descent {
    private static final Pattern STEP = Pattern.compile("[a-z][a-z0-9]*+(?:[.#][\\w-]++)*+|(?:[.#][\\w-]++)++");

    private final Evaluator[] steps;

    private Descent(Evaluator[] steps) {
        this.steps = steps;
    }

    /** Null for a selector of any other form. */
    static @Nullable Descent of(String css) {
        List<String> steps = List.of(css.split(" ", -1));
        return steps.stream().allMatch(step -> STEP.matcher(step).matches())
                ? new Descent(steps.stream().map(Selector::evaluatorOf).toArray(Evaluator[]::new))
                : null;
    }

    /** The matches at or below the root, in the page's order, up to the limit. */
    List<Element> select(Element root, int limit) {
        List<Element> found = new ArrayList<>();
        collect(root, root, 0, found, limit);
        return found;
    }

    /** The element's ancestors have taken this many steps. Markup bounds the depth, and so this recursion. */
    private void collect(Element root, Element element, int taken, List<Element> found, int limit) {
        int below = taken;
        if (steps[taken].matches(root, element)) {
            if (taken == steps.length - 1) {
                found.add(element);
            } else {
                below++;
            }
        }
        for (int i = 0, count = element.childNodeSize(); i < count && found.size() < limit; i++) {
            if (element.childNode(i) instanceof Element child) {
                collect(root, child, below, found, limit);
            }
        }
    }
}
