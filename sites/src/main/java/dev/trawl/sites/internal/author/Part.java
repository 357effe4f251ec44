package dev.trawl.sites.internal.author;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;

/**
 * A selector tried on every card.
 *
 * @param word what the page calls it: a class, or else the tag
 * @param found the first match in each card that has one
 * @param repeating how many cards have several matches
 */
record Part(String selector, String word, List<Element> found, int cards, int repeating) {
    private static final int MAX_SELECTORS = 400;

    /** Every part that some card has, in the order of the page. */
    static List<Part> of(List<Element> cards) {
        Map<String, String> words = new LinkedHashMap<>();
        for (Element card : cards) {
            for (Element element : card.getAllElements()) {
                if (words.size() >= MAX_SELECTORS) {
                    break;
                }
                Element parent = element.parent();
                Css.names(element).forEach(name -> words.putIfAbsent(name.selector(), name.word()));
                words.putIfAbsent(Css.step(element), Css.tag(element));
                words.putIfAbsent(Css.tag(element), Css.tag(element));
                if (parent != null && !element.equals(card) && !parent.equals(card)) {
                    words.putIfAbsent(Css.step(parent) + " " + Css.tag(element), Css.tag(element));
                }
            }
        }
        List<Part> parts = new ArrayList<>();
        words.forEach((selector, word) -> parts.add(of(selector, word, cards)));
        parts.removeIf(part -> part.found().isEmpty());
        return parts;
    }

    static Part of(String selector, String word, List<Element> cards) {
        List<Element> found = new ArrayList<>();
        int repeating = 0;
        for (Element card : cards) {
            Elements matches = card.select(selector);
            matches.stream().findFirst().ifPresent(found::add);
            repeating += matches.size() > 1 ? 1 : 0;
        }
        return new Part(selector, word, found, cards.size(), repeating);
    }

    Element first() {
        return found.get(0);
    }

    /** The share of all cards whose match passes a test. */
    double share(Predicate<Element> test) {
        return found.stream().filter(test).count() / (double) cards;
    }

    /** How many different values there are, as a share of the cards. */
    double variety(Function<Element, String> value) {
        return found.stream()
                        .map(value)
                        .filter(text -> !text.isBlank())
                        .distinct()
                        .count()
                / (double) cards;
    }
}
