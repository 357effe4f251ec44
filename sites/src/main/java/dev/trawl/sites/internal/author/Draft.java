package dev.trawl.sites.internal.author;

import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Challenges;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.field.Context;
import dev.trawl.sites.internal.field.Scope;
import dev.trawl.sites.internal.structured.JsonLd;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.YamlReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A first definition, guessed from one page and then run on it. */
public record Draft(Site site, Extraction.Read extraction, List<String> warnings) {
    /** The page has nothing to make a definition of. */
    public static final class NothingFoundException extends Exception {
        private static final long serialVersionUID = 1L;

        NothingFoundException(String message) {
            super(message);
        }
    }

    private record Sketch(
            String kind, @Nullable String items, @Nullable Guess next, Map<String, Guess> fields) {}

    public static void checkName(String name) {
        if (!name.matches("[a-z][a-z0-9_-]{0,49}")) {
            throw new BadInputException(
                    "A site's name is up to 50 small letters, digits and hyphens, such as my-shop.");
        }
    }

    public static Draft of(String name, Page page) throws NothingFoundException {
        if (Challenges.isChallenge(page.body().duplicate())) {
            throw new NothingFoundException("the page is a check for robots, and Trawl does not work round a block.");
        }
        Document document = document(page);
        String start = Optional.ofNullable(page.finalUrl())
                .or(() ->
                        Urls.resolve("", document.select("link[rel=canonical]").attr("href")))
                .orElse(null);
        String head = "version: 1\nname: " + Guess.scalar(name) + "\n";
        if (start != null) {
            head += "start: " + Guess.scalar(start.replace("{", "%7B").replace("}", "%7D")) + "\n";
        }
        String language = document.select("html").attr("lang");
        if (language.matches("[a-z]{2,3}(-[A-Za-z]{2})?")) {
            head += "locale: " + Guess.scalar(language) + "\n";
        }
        String address = start == null ? "https://example.com/" : start;
        Page trial =
                new Page(address, address, null, 1, page.contentType(), page.body(), page.fetchedAt(), false, null);
        for (Sketch sketch : sketches(document)) {
            List<String> warnings = new ArrayList<>();
            if (start == null) {
                warnings.add(
                        "The page's address is not known, so the definition has no start, and example.com stands in"
                                + " for it above. Give --url, here or to each search.");
            }
            Draft draft = tried(head, sketch, trial, warnings);
            if (draft != null) {
                return draft;
            }
        }
        throw new NothingFoundException("it has no repeated card and no JSON-LD. If its data is JSON, XML, CSV or in a"
                + " script, find it with trawl shell, and write the definition by hand.");
    }

    static Document document(Page page) {
        Context context = Context.of(YamlReader.read("{format: html}", "page"), null);
        Url url = Url.parse(String.valueOf(page.finalUrl())).orElseGet(() -> new Url("", "", "/", ""));
        return Scope.of(page.body().duplicate(), page.contentType(), null, context, url, 1)
                .content()
                .document();
    }

    /** A page about one thing often has cards too, of related things. Its main heading tells it from a list. */
    private static List<Sketch> sketches(Document document) {
        List<Sketch> sketches = new ArrayList<>();
        Cards.in(document).ifPresent(cards -> {
            Set<Element> used = new HashSet<>();
            List<Part> parts = Part.of(cards.sample());
            Map<String, Guess> fields = MainFields.of(cards.sample(), parts, used);
            OtherFields.addTo(fields, cards.sample(), parts, used);
            sketches.add(new Sketch(
                    "list",
                    cards.selector(),
                    NextLink.in(document, cards.elements()).orElse(null),
                    fields));
        });
        Map<?, ?> entity = JsonLd.of(document).main();
        if (entity != null) {
            Object title = entity.containsKey("name") ? entity.get("name") : entity.get("headline");
            boolean isTheSubject = title instanceof String text
                    && document.select("h1").text().contains(text.strip())
                    && !String.valueOf(entity.get("@type")).matches(".*(Page|List|Site|Organization|Blog\\b).*")
                    && (sketches.isEmpty() || sketches.get(0).next() == null);
            sketches.add(isTheSubject ? 0 : sketches.size(), new Sketch("item", null, null, entityFields(entity)));
        }
        return sketches;
    }

    /** More than most entities have: those that find nothing are left out afterwards. */
    private static Map<String, Guess> entityFields(Map<?, ?> entity) {
        Map<String, Guess> fields = new LinkedHashMap<>();
        fields.put(
                "title",
                Guess.of("json_ld", entity.containsKey("name") ? "name" : "headline")
                        .with("required", "true"));
        fields.put("url", Guess.of("page", "url"));
        String paths = "price=offers.price currency=offers.priceCurrency image=image description=description sku=sku"
                + " brand=brand.name author=author.name rating=aggregateRating.ratingValue published=datePublished"
                + " starts_at=startDate venue=location.name address=address.streetAddress";
        for (String pair : paths.split(" ", -1)) {
            int sign = pair.indexOf('=');
            fields.put(pair.substring(0, sign), Guess.of("json_ld", pair.substring(sign + 1)));
        }
        return fields;
    }

    /** Adds the fields one at a time, and keeps each that finds something and lets the page be read. */
    private static @Nullable Draft tried(String head, Sketch sketch, Page page, List<String> warnings) {
        StringBuilder text = new StringBuilder(head + "pages:\n  " + sketch.kind() + ":\n");
        if (sketch.next() != null) {
            text.append("    next: ").append(sketch.next().yaml()).append('\n');
        }
        if (sketch.items() != null) {
            text.append("    items: ").append(Guess.scalar(sketch.items())).append('\n');
        }
        text.append("    fields:\n");
        Draft draft = null;
        for (Map.Entry<String, Guess> field : sketch.fields().entrySet()) {
            String name = field.getKey();
            String line =
                    "      " + Guess.scalar(name) + ": " + field.getValue().yaml() + "\n";
            Draft longer = run(text + line, name, page, warnings);
            if (longer == null && name.equals("price")) {
                line = "      price_text: " + field.getValue().without("type").yaml() + "\n";
                longer = run(text + line, "price_text", page, warnings);
                if (longer != null) {
                    warnings.add("The prices are kept as text. Set locale, and call the field price, to get numbers.");
                }
            }
            if (longer != null) {
                text.append(line);
                draft = longer;
            }
        }
        return draft;
    }

    private static @Nullable Draft run(String text, String field, Page page, List<String> warnings) {
        try {
            Site site = Sites.parse(text, "draft");
            return site.extract(page) instanceof Extraction.Read read
                            && read.listings().stream().anyMatch(listing -> Listings.get(listing, field) != null)
                    ? new Draft(site, read, warnings)
                    : null;
        } catch (BadInputException wrongGuess) {
            return null;
        }
    }
}
