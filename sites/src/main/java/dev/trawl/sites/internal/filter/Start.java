package dev.trawl.sites.internal.filter;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.url.UrlTemplate;
import dev.trawl.sites.internal.yaml.Node;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One entry under {@code start}.
 *
 * @param when the choices, as they are sent, that make a search start here instead of at the usual URLs
 * @param accepted the only other filters that apply to it, or null if all do
 */
record Start(
        UrlTemplate template,
        @Nullable String kind,
        Map<String, String> when,
        @Nullable List<String> accepted) {
    static Start read(Node node, Filters filters, List<String> kinds) {
        if (!node.isMapping()) {
            return new Start(new UrlTemplate(node, filters.names()), null, Map.of(), null);
        }
        node.allowing("url", "kind", "when", "filters");
        return new Start(
                new UrlTemplate(node.get("url"), filters.names()),
                node.find("kind").map(kind -> kind.oneOf("kind of page", kinds)).orElse(null),
                node.find("when").map(filters::choices).orElse(Map.of()),
                node.find("filters")
                        .map(list -> list.items().stream()
                                .map(name -> name.oneOf("filter", filters.names()))
                                .toList())
                        .orElse(null));
    }

    boolean isChosenBy(Map<String, String> sent) {
        return !when.isEmpty() && sent.entrySet().containsAll(when.entrySet());
    }

    boolean uses(String filter) {
        return template.uses(filter) || when.containsKey(filter);
    }

    boolean takes(String filter) {
        return accepted == null || accepted.contains(filter) || uses(filter);
    }

    /** A filter that the site would ignore must not look as if it was applied. */
    void refuseOthers(Collection<String> given, Filters filters) {
        for (String name : given) {
            if (!takes(name)) {
                List<String> flags = filters.names().stream()
                        .filter(this::takes)
                        .map(taken -> filters.get(taken).flag())
                        .toList();
                throw new BadInputException(filters.get(name).flag() + " does not apply to this search, which takes "
                        + (flags.isEmpty() ? "no filters" : "only " + String.join(", ", flags)) + ". Leave it out.");
            }
        }
    }

    /** The filters' values that a URL of this form implies. */
    Optional<Map<String, String>> valuesIn(Url url) {
        Optional<Map<String, String>> values = template.match(url);
        values.ifPresent(found -> found.putAll(when));
        return values;
    }
}
