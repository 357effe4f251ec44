package dev.trawl.sites.internal.author;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Finds what most cards have: a title, a link, a price and a picture. */
final class MainFields {
    private static final double MOST = 0.8;
    private static final String CURRENCY =
            "(?:\\p{Sc}|\\b(?:USD|EUR|GBP|CHF|CAD|AUD|INR|PKR|PLN|SEK|NOK|DKK|CZK|JPY|Rs|kr|lei|zł|Kč|Ft|руб|грн|сум)\\b)";
    private static final Pattern MONEY =
            Pattern.compile(CURRENCY + "\\.?\\s?\\d|\\d\\s?" + CURRENCY, Pattern.UNICODE_CHARACTER_CLASS);
    private static final Pattern FILE = Pattern.compile("(?i)\\.(?:jpe?g|png|gif|webp|avif)(?:$|\\?)");

    private final List<Element> cards;
    private final List<Part> parts;
    private final Set<Element> used;
    private final Map<String, Guess> fields = new LinkedHashMap<>();

    private MainFields(List<Element> cards, List<Part> parts, Set<Element> used) {
        this.cards = cards;
        this.parts = parts;
        this.used = used;
    }

    /** Adds to {@code used} the elements whose text it takes. */
    static Map<String, Guess> of(List<Element> cards, List<Part> parts, Set<Element> used) {
        MainFields main = new MainFields(cards, parts, used);
        Optional<Part> title = main.title();
        title.ifPresent(part -> {
            Guess guess = main.uncut(part);
            main.fields.put("title", part.share(Element::hasText) == 1 ? guess.with("required", "true") : guess);
            used.addAll(part.found());
        });
        main.link(title);
        main.price();
        main.image();
        return main.fields;
    }

    private Optional<Part> title() {
        Stream<Predicate<Part>> signs = Stream.of(
                part -> part.selector().matches("h[1-6](\\..*)?"),
                part -> part.word().matches("(?i)(.*[-_])?(title|headline|heading)|.*Title"),
                part -> part.word().matches("(?i)((product|item)[-_]*)?name"),
                part -> part.first().nameIs("a") && part.share(this::opensItsCard) >= MOST,
                part -> part.first().nameIs("a") && part.first().closest("td") != null && part.repeating() == 0);
        return signs.flatMap(sign -> parts.stream().filter(sign))
                .filter(part -> part.share(Element::hasText) >= MOST && part.variety(Element::text) > 0.5)
                .filter(part -> part.share(MainFields::isMoney) < 0.5)
                .findFirst();
    }

    private boolean opensItsCard(Element element) {
        return element.hasText() && cardOf(element).text().startsWith(element.text());
    }

    private Element cardOf(Element element) {
        return element.parents().stream().filter(cards::contains).findFirst().orElse(element);
    }

    /** Sites cut long titles short, and keep the whole in an attribute. */
    private Guess uncut(Part title) {
        Map<Element, String> stems = new HashMap<>();
        title.found()
                .forEach(element -> stems.put(cardOf(element), element.text().replaceFirst("\\s*(\\.{3}|…)$", "")));
        boolean cut = title.share(element -> element.text().matches(".*(\\.{3}|…)")) > 0;
        for (String attribute : cut ? List.of("title", "aria-label", "data-title", "alt") : List.of("title")) {
            Predicate<Element> whole = element -> {
                String value = element.attr(attribute).strip().replaceAll("\\s+", " ");
                String stem = stems.get(cardOf(element));
                return stem != null && (cut ? value.startsWith(stem) : value.equals(stem));
            };
            for (Part part : parts) {
                if (part.share(whole) >= title.share(Element::hasText)) {
                    return Guess.of("css", part.selector()).with("attr", attribute);
                }
            }
        }
        return Guess.of("css", title.selector());
    }

    /** The url is also the id, so a link that different cards may share, such as their author's, is only a "link". */
    private void link(Optional<Part> title) {
        Set<Element> titles = Set.copyOf(title.map(Part::found).orElse(List.of()));
        Optional<Part> best = parts.stream()
                .filter(part -> part.share(MainFields::leadsToAPage) >= MOST)
                .filter(part -> part.variety(element -> element.attr("href")) > 0.5)
                .max(Comparator.comparingDouble(part -> 4 * part.share(link -> isAbout(link, titles))
                        + part.variety(link -> link.attr("href"))
                        + (part.repeating() == 0 ? 0.5 : 0)));
        if (best.isPresent()) {
            Part part = best.get();
            Map<Element, String> names = new HashMap<>();
            titles.forEach(element -> names.put(cardOf(element), element.text()));
            boolean named = title.isPresent() || part.share(link -> link.selectFirst("img") != null) >= MOST;
            boolean tellsApart = part.variety(link -> link.attr("href"))
                    == part.variety(link -> link.attr("href")
                            + names.getOrDefault(cardOf(link), cardOf(link).text()));
            fields.put(named && tellsApart ? "url" : "link", url(Guess.of("css", part.selector()), "href"));
        } else if (cards.stream().allMatch(card -> card.closest("a[href]") != null)) {
            fields.put("url", url(Guess.of("xpath", "ancestor::a[1]"), "href"));
        }
    }

    private static boolean isAbout(Element link, Set<Element> titles) {
        return link.stream().anyMatch(titles::contains)
                || link.parents().stream()
                        .anyMatch(parent ->
                                titles.contains(parent) || parent.normalName().matches("h[1-6]"));
    }

    static boolean leadsToAPage(Element element) {
        String href = element.attr("href").strip();
        return (element.nameIs("a") || element.nameIs("link"))
                && !href.isEmpty()
                && !href.matches("(?is)(#|javascript:|mailto:|tel:).*")
                && !FILE.matcher(href).find();
    }

    private void price() {
        parts.stream()
                .filter(part -> part.share(element -> isMoney(element) || (isPrice(part) && isAmount(element))) >= 0.5)
                .filter(part -> part.share(element -> element.closest("del, s, strike, dd") != null) == 0)
                .filter(part ->
                        !part.word().matches("(?i)(.*[-_])?(old|was|original|shipping|delivery)([-_].*|price)?"))
                .max(Comparator.comparingDouble(part -> (isPrice(part) ? 2 : 0)
                        + part.share(Element::hasText)
                        + (part.repeating() == 0 ? 0.5 : 0)
                        - part.share(element -> element.selectFirst("del, s, strike") != null) * 3
                        - part.first().text().length() / 100.0))
                .ifPresent(part -> {
                    fields.put("price", Guess.of("css", part.selector()).with("type", "money"));
                    used.addAll(part.found());
                });
    }

    private static boolean isPrice(Part part) {
        return part.word().matches("(?i).*price.*");
    }

    private static boolean isAmount(Element element) {
        return element.text().matches("\\D{0,10}\\d.{0,30}");
    }

    /** The amount must come first, as it is the first number that is read. */
    private static boolean isMoney(Element element) {
        String text = element.text();
        return text.matches("\\D{0,10}\\d[\\d\\h.,']*+\\D{0,25}")
                && MONEY.matcher(text).find();
    }

    /** A picture that loads late has a placeholder as its src, and its address in another attribute. */
    private void image() {
        for (String attribute : List.of("data-src", "data-lazy-src", "data-original", "src")) {
            Optional<Part> best = parts.stream()
                    .filter(part -> part.share(image -> image.nameIs("img")
                                    && image.hasAttr(attribute)
                                    && !image.attr(attribute).startsWith("data:"))
                            >= 0.5)
                    .max(Comparator.comparingDouble(part -> part.variety(image -> image.attr(attribute))));
            if (best.isPresent()) {
                fields.put("image", url(Guess.of("css", best.get().selector()), attribute));
                return;
            }
        }
    }

    private static Guess url(Guess element, String attribute) {
        return element.with("attr", attribute).with("type", "url");
    }
}
