package dev.trawl.sites.internal.author;

import dev.trawl.schemas.internal.Listings;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/** Finds the rest of a card's text, and names each piece by its column's heading, its label or its class. */
final class OtherFields {
    private static final int MAX_FIELDS = 20;
    private static final Set<String> FREE_NAMES = Set.of("title", "description", "address");
    private static final Set<String> OWN_NAMES = Set.of("id", "url", "site", "search_id", "fetched_at", "rank");
    private static final Map<String, String> TAG_NAMES =
            Map.of("p", "description", "time", "date", "blockquote", "text", "cite", "source", "address", "address");

    private final List<Element> cards;
    private final Set<Element> used;
    private final Map<String, Guess> fields;

    private OtherFields(List<Element> cards, Set<Element> used, Map<String, Guess> fields) {
        this.cards = cards;
        this.used = used;
        this.fields = fields;
    }

    static void addTo(Map<String, Guess> fields, List<Element> cards, List<Part> parts, Set<Element> used) {
        OtherFields other = new OtherFields(cards, used, fields);
        other.columns();
        other.labelled();
        parts.stream()
                .filter(part -> !part.word().equals(Css.tag(part.first())))
                .forEach(other::named);
        parts.stream()
                .filter(part -> part.selector().equals(Css.tag(part.first())) && part.repeating() == 0)
                .forEach(other::named);
        if (fields.keySet().stream().allMatch(name -> name.matches("url|link|image"))) {
            fields.put("text", Guess.of("xpath", "."));
        }
    }

    private void columns() {
        Element row = cards.get(0);
        Element table = row.closest("table");
        if (!row.nameIs("tr") || table == null) {
            return;
        }
        Element head = table.selectFirst("thead > tr, tr:has(th):not(:has(td))");
        for (int i = 0; i < Math.min(row.childrenSize(), MAX_FIELDS); i++) {
            Part cell = Part.of(Css.tag(row.child(i)) + ":nth-child(" + (i + 1) + ")", "", cards);
            String heading =
                    head != null && i < head.childrenSize() ? head.child(i).text() : "";
            if (cell.share(Element::hasText) > 0 && cell.share(this::isUsed) < 0.5) {
                add(
                        name(heading).isEmpty() ? "column_" + (i + 1) : heading,
                        Guess.of("css", cell.selector()),
                        cell.found());
            }
        }
    }

    /** A term and its definition, a heading cell and its value, or "Label:" and what follows it. */
    private void labelled() {
        Map<List<String>, List<Element>> labels = new LinkedHashMap<>();
        for (Element card : cards) {
            for (Element label : card.getAllElements()) {
                String text = label.text();
                boolean isLabel = label.nameIs("dt") || label.nameIs("th") || text.endsWith(":");
                if (isLabel && label.childrenSize() == 0 && !isUsed(label) && text.matches("[^'\\p{C}]{1,30}")) {
                    labels.computeIfAbsent(List.of(Css.tag(label), text), unused -> new ArrayList<>())
                            .add(label);
                }
            }
        }
        labels.forEach((key, found) -> {
            if (found.size() < Math.max(2, 0.3 * cards.size()) || found.size() > cards.size()) {
                return;
            }
            String label = ".//" + key.get(0) + "[normalize-space()='" + key.get(1) + "']/following-sibling::";
            List<Element> values = new ArrayList<>();
            found.forEach(
                    each -> each.nextElementSiblings().stream().findFirst().ifPresent(values::add));
            if (found.get(0).nextSibling() instanceof TextNode text && !text.isBlank()) {
                add(key.get(1), Guess.of("xpath", label + "text()[1]"), List.of());
            } else if (!values.isEmpty() && values.stream().noneMatch(used::contains)) {
                add(key.get(1), Guess.of("xpath", label + "*[1]"), values);
            }
            used.addAll(found);
        });
    }

    private void named(Part part) {
        boolean constant = part.found().stream().map(Element::text).distinct().count() == 1;
        if (part.share(element -> !element.ownText().isEmpty() && !cards.contains(element)) < 0.5
                || part.share(this::isUsed) > 0.2
                || part.share(element -> element.text().matches("(?s).*[\\p{L}\\p{N}].*")) < 0.5
                || part.share(element ->
                                element.childrenSize() > 0 && element.ownText().endsWith(":"))
                        > 0
                || (constant && part.first().closest("a, button, label") != null)) {
            return;
        }
        String word =
                part.word().equals(Css.tag(part.first())) ? TAG_NAMES.getOrDefault(part.word(), "text") : part.word();
        word = word.replaceFirst(".*__(?=.)", "");
        Guess guess = Guess.of("css", part.selector());
        if (part.repeating() > 0 && part.share(element -> hasTwin(element, part)) > 0) {
            add(word.endsWith("s") ? word : word + "s", guess.with("list", "true"), List.of());
            cards.forEach(card -> used.addAll(card.select(part.selector())));
        } else {
            add(word, guess, part.found());
        }
    }

    private static boolean hasTwin(Element element, Part part) {
        return element.siblingElements().is(part.selector());
    }

    private boolean isUsed(Element element) {
        return element.stream().anyMatch(used::contains)
                || element.parents().stream().anyMatch(used::contains);
    }

    private void add(String label, Guess guess, List<Element> values) {
        if (fields.size() >= MAX_FIELDS) {
            return;
        }
        used.addAll(values);
        String base = name(label).isEmpty() ? "text" : name(label);
        if (OWN_NAMES.contains(base) || (Listings.TYPED_FIELDS.containsKey(base) && !FREE_NAMES.contains(base))) {
            base += "_text";
        }
        String name = base;
        for (int i = 2; fields.containsKey(name); i++) {
            name = base + "_" + i;
        }
        boolean whole = !values.isEmpty()
                && !FREE_NAMES.contains(name)
                && !name.endsWith("_text")
                && values.stream().allMatch(value -> value.text().matches("0|[1-9]\\d{0,8}"));
        fields.put(name, whole ? guess.with("type", "integer") : guess);
    }

    private static String name(String label) {
        String name = Normalizer.normalize(label, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("([a-z])([A-Z])", "$1_$2")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "_")
                .replaceAll("^[\\d_]+", "");
        return name.substring(0, Math.min(name.length(), 30)).replaceAll("_$", "");
    }
}
