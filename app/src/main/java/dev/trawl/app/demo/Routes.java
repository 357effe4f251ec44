package dev.trawl.app.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Answers a URL. It knows the site's rules, and nothing of sockets. */
final class Routes {
    private static final Pattern SEARCH = Pattern.compile("/property-(for-sale|to-rent)/([^/]+)\\.html");
    private static final Pattern PROPERTY = Pattern.compile("/properties/(\\d{1,18})/?");
    private static final String NOT_FOUND = "/page-not-found";
    private static final String ROBOTS = """
            # Trawl's demo portal. Every home on it is made up.
            User-agent: *
            Disallow: /api/
            Disallow: /property-for-sale/map.html
            Disallow: /property-to-rent/map.html
            """;
    private static final String LINKS = "<p><a href=\"/property-for-sale/Devon.html\">For sale in Devon</a>, "
            + "<a href=\"/property-to-rent/London.html\">to rent in London</a></p>";

    private final Places places = new Places();
    private final List<Home> homes;
    private final Map<Long, Home> byId = new HashMap<>();

    record Answer(
            int status,
            String contentType,
            String body,
            @Nullable String location) {
        static Answer html(int status, String page) {
            return new Answer(status, "text/html; charset=utf-8", page, null);
        }

        static Answer redirect(String location) {
            return new Answer(302, "text/plain; charset=utf-8", "", location);
        }
    }

    Routes(int homeCount, int day) {
        homes = Days.homes(HomeMaker.make(Days.needed(homeCount, day), places), homeCount, day);
        homes.forEach(home -> byId.put(home.id(), home));
    }

    List<Home> homes() {
        return homes;
    }

    Answer answer(URI url) {
        String path = url.getPath();
        Matcher search = SEARCH.matcher(path);
        if (search.matches()) {
            return search(url, search.group(1).equals("to-rent"), search.group(2));
        }
        Matcher property = PROPERTY.matcher(path);
        Home home = property.matches() ? byId.get(Long.valueOf(property.group(1))) : null;
        if (home != null) {
            return Answer.html(200, PropertyPage.html(home));
        }
        return switch (path) {
            case "/" -> Answer.html(200, Html.page("Made-up homes", LINKS));
            case "/robots.txt" -> new Answer(200, "text/plain; charset=utf-8", ROBOTS, null);
            default -> Answer.html(path.equals(NOT_FOUND) ? 200 : 404, Html.page("Page not found", LINKS));
        };
    }

    private Answer search(URI url, boolean forRent, String name) {
        Query query = new Query(url.getRawQuery());
        boolean byName = !name.equals("find");
        Optional<Place> place = byName ? places.named(name) : places.withIdentifier(query.text("locationIdentifier"));
        if (place.isEmpty()) {
            return Answer.redirect(NOT_FOUND);
        }
        Search search = new Search(place.get(), forRent, query);
        if (query.hasWrongCase()) {
            String location = URLEncoder.encode(place.get().identifier(), UTF_8);
            return Answer.redirect(url.getRawPath() + (byName ? "" : "?locationIdentifier=" + location));
        }
        if (search.index() > (Search.MAX_PAGES - 1) * Search.PAGE_SIZE) {
            return Answer.redirect(NOT_FOUND);
        }
        return Answer.html(200, SearchPage.html(search, homes));
    }
}
