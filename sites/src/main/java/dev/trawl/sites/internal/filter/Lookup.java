package dev.trawl.sites.internal.filter;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.url.UrlTemplate;
import dev.trawl.sites.internal.yaml.Node;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A place filter's {@code lookup}: the page that takes a place's name, and tells its code. */
public final class Lookup {
    final DeclaredFilter filter;
    private final String param;
    final UrlTemplate byName;
    private final UrlTemplate search;
    private final Node code;
    private final Filters filters;

    Lookup(DeclaredFilter filter, Node node, UrlTemplate search, Filters filters) {
        Node url = node.get("lookup").get("url");
        this.filter = filter;
        this.param = node.get("param").text();
        this.byName = new UrlTemplate(url, filters.names());
        this.search = search;
        this.filters = filters;
        this.code = node.get("lookup").get("code");
        if (!byName.names().contains(filter.name()) || !byName.names().containsAll(search.names())) {
            throw url.error("its path must hold {" + filter.name() + "}, and each filter that the start URL's does.");
        }
    }

    /** The field that finds the code on such a page. */
    public Node code() {
        return code;
    }

    /** The name that a URL asks for, if it is such a page. */
    public Optional<String> nameIn(Url url) {
        return url.parameters().first(param) != null || search.match(url).isPresent()
                ? Optional.empty()
                : match(url).map(path -> path.get(filter.name()));
    }

    /** The template alone would fit many a page, so each choice in the path must also be one of the site's. */
    Optional<Map<String, String>> match(Url url) {
        return byName.match(url)
                .filter(path -> path.entrySet().stream()
                        .allMatch(part -> !(filters.get(part.getKey()).type() instanceof Choices choices)
                                || choices.nameOf(part.getValue()).isPresent()));
    }

    /** The same search, by code. */
    public Url resolved(Url url, String placeCode) {
        return url.withPath(search.path(byName.match(url).orElse(Map.of())))
                .with(url.parameters().set(param, placeCode));
    }

    /** Says that the site does not know a name, and what to try. */
    public String unknown(String name) {
        String place = name.replace('-', ' ');
        List<String> known = filter.type().choices();
        return "The site knows no place called \"" + place + "\". "
                + Nearest.to(place, known)
                        .map(nearest -> "Did you mean \"" + nearest + "\"? ")
                        .orElse("")
                + "Check " + filter.flag() + ", or search on the site and give that page's address as --url.";
    }
}
