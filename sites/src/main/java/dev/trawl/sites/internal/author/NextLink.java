package dev.trawl.sites.internal.author;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;

/** Finds the link to the next page: by its rel, a class, its words, or its place after the current page's number. */
final class NextLink {
    private static final Pattern NAME = Pattern.compile("(?i)(.*[-_])?(next|forward)(page|link|[-_].*)?");
    private static final Pattern WORDS =
            Pattern.compile("(?iu)(next|older|more|load more|weiter|nächste|suivante?|siguiente"
                    + "|próxim[ao]|successiv[ao]|volgende|następna|далее|следующая|次へ|下一页)"
                    + "( (page|posts|entries|results|seite))?\\W{0,4}|[›>→]");
    private static final String CURRENT = ":is(.current, .active, .selected, [aria-current])";

    private NextLink() {}

    static Optional<Guess> in(Document page, List<Element> cards) {
        Set<Element> inCards = Set.copyOf(cards);
        List<Element> links = page.select("a[href], link[href]").stream()
                .filter(MainFields::leadsToAPage)
                .filter(link ->
                        !inCards.contains(link) && link.parents().stream().noneMatch(inCards::contains))
                .toList();
        List<String> selectors = new ArrayList<>(List.of("a[rel*=next]", "link[rel=next]"));
        for (Element link : links) {
            Element parent = link.parent();
            selectors.addAll(named(link, ""));
            selectors.addAll(parent == null ? List.of() : named(parent, " a"));
        }
        selectors.addAll(List.of("a[aria-label^=next]", "a[title^=next]"));
        return selectors.stream()
                .distinct()
                .filter(selector -> leadOneWay(page.select(selector), links))
                .findFirst()
                .map(selector -> Guess.of("css", selector))
                .or(() -> byWords(page, links, WORDS))
                .or(() -> byNumber(page, links))
                .or(() -> byWords(page, links, Pattern.compile("»|>>")));
    }

    private static List<String> named(Element element, String below) {
        return Css.names(element).stream()
                .filter(name -> NAME.matcher(name.word()).matches())
                .map(name -> name.selector() + below)
                .toList();
    }

    private static Optional<Guess> byWords(Document page, List<Element> links, Pattern words) {
        return links.stream()
                .map(Element::text)
                .filter(text -> words.matcher(text).matches() && !text.contains("'"))
                .distinct()
                .map(text -> "//a[normalize-space(translate(., '\u00a0', ' '))='" + text + "']")
                .filter(xpath -> leadOneWay(page.selectXpath(xpath), links))
                .findFirst()
                .map(xpath -> {
                    String plain = xpath.replace("translate(., '\u00a0', ' ')", "");
                    return Guess.of("xpath", page.selectXpath(plain).isEmpty() ? xpath : plain);
                });
    }

    private static Optional<Guess> byNumber(Document page, List<Element> links) {
        for (Element link : page.select(CURRENT + " + a, " + CURRENT + " + * > a")) {
            Element list = link.closest(":has(> " + CURRENT + ")");
            if (list != null && link.text().matches("\\d{1,6}")) {
                String selector = Css.path(list) + " > " + CURRENT + (list.equals(link.parent()) ? " + a" : " + * > a");
                if (leadOneWay(page.select(selector), links)) {
                    return Optional.of(Guess.of("css", selector));
                }
            }
        }
        return Optional.empty();
    }

    private static boolean leadOneWay(List<Element> matches, List<Element> links) {
        return matches.stream().map(link -> link.attr("href")).distinct().count() == 1 && links.containsAll(matches);
    }
}
