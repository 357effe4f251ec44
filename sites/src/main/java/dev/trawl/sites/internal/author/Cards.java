package dev.trawl.sites.internal.author;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/**
 * The element that a page repeats for each of its items. Every selector that matches several elements is a candidate,
 * and the best has many matches that are alike, have many parts and much text, and lie outside the page's menus.
 */
record Cards(String selector, List<Element> elements, double score) {
    private static final int SAMPLE = 40;
    private static final int MAX_PARTS = 400;
    private static final Set<String> NEVER = Set.of(
            "script", "style", "option", "br", "input", "meta", "link", "td", "th", "dd", "dt", "svg", "path", "label");
    private static final Set<String> MENU_TAGS = Set.of("nav", "header", "footer", "aside", "select");
    private static final Pattern MENU = Pattern.compile(
            "(?i)(?:^| )(?:\\w+[-_])?(?:nav|navbar|navigation|menu|footer|breadcrumbs?|pagination|pager)(?:$| )");

    static Optional<Cards> in(Document page) {
        Cards best = null;
        for (Map.Entry<String, List<Element>> group : groups(page).entrySet()) {
            double score = group.getValue().size() < 2 ? 0 : score(group.getKey(), group.getValue());
            if (score > (best == null ? 0 : best.score())) {
                best = new Cards(group.getKey(), group.getValue(), score);
            }
        }
        return Optional.ofNullable(best);
    }

    /** Enough cards to judge by. */
    List<Element> sample() {
        return elements.subList(0, Math.min(SAMPLE, elements.size()));
    }

    private static Map<String, List<Element>> groups(Document page) {
        Map<String, List<Element>> groups = new LinkedHashMap<>();
        for (Element parent : page.body().getAllElements()) {
            String path = parent.childrenSize() == 0 ? "" : Css.path(parent);
            for (Element element : parent.children()) {
                boolean row = element.nameIs("tr");
                if (NEVER.contains(element.normalName()) || (row && element.selectFirst("td") == null)) {
                    continue;
                }
                List<String> selectors = new ArrayList<>();
                Css.names(element).forEach(name -> selectors.add(name.selector()));
                selectors.add(path + " > " + Css.tag(element) + (row ? ":has(td)" : ""));
                selectors.forEach(selector -> groups.computeIfAbsent(selector, unused -> new ArrayList<>())
                        .add(element));
            }
        }
        return groups;
    }

    private static double score(String selector, List<Element> elements) {
        List<Element> sample = elements.subList(0, Math.min(SAMPLE, elements.size()));
        Set<Element> all = new HashSet<>(elements);
        if (sample.stream().anyMatch(element -> element.parents().stream().anyMatch(all::contains))) {
            return 0;
        }
        List<Set<String>> shapes = sample.stream().map(Cards::shape).toList();
        Map<String, Integer> counts = new HashMap<>();
        shapes.forEach(shape -> shape.forEach(part -> counts.merge(part, 1, Integer::sum)));
        Set<String> usual = counts.keySet().stream()
                .filter(part -> counts.getOrDefault(part, 0) > 0.6 * sample.size())
                .collect(Collectors.toSet());
        double likeness = 0;
        double length = 0;
        Set<String> texts = new HashSet<>();
        for (int i = 0; i < sample.size(); i++) {
            long shared = shapes.get(i).stream().filter(usual::contains).count();
            likeness += shared / Math.max(1.0, (double) shapes.get(i).size() + usual.size() - shared) / sample.size();
            String text = sample.get(i).text();
            length += Math.min(200.0, text.length()) / sample.size();
            texts.add(text);
        }
        double inMenus = sample.stream().filter(Cards::isInMenu).count() / (double) sample.size();
        return Math.sqrt(Math.min(elements.size(), 100) - 1.0)
                * Math.min(usual.size(), 10)
                * Math.cbrt(length)
                * likeness
                * texts.size()
                / sample.size()
                * (inMenus == 1 ? 0 : 1 - inMenus)
                * (selector.contains(">") ? 0.97 : 1);
    }

    /** The kinds of part that carry something: text, a link or a picture. */
    private static Set<String> shape(Element card) {
        return card.stream()
                .limit(MAX_PARTS)
                .filter(part -> !part.ownText().isEmpty() || part.nameIs("img") || part.hasAttr("href"))
                .map(part -> part.equals(card) ? "" : Css.step(part))
                .collect(Collectors.toSet());
    }

    private static boolean isInMenu(Element element) {
        return element.parents().stream()
                .takeWhile(parent -> !parent.nameIs("body") && !parent.nameIs("main"))
                .anyMatch(parent -> MENU_TAGS.contains(parent.normalName())
                        || MENU.matcher(parent.className() + " " + parent.id() + " " + parent.attr("role"))
                                .find());
    }
}
