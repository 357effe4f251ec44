package dev.trawl.app.web;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.app.options.SearchOptions;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Filter;
import dev.trawl.sites.internal.Preview;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.request.RequestJson;
import dev.trawl.sites.internal.request.SearchIds;
import dev.trawl.sites.internal.request.SearchSpec;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sites that the server offers, and the requests that may be made of them. A request names a site, and never a file. */
public final class Catalogue {
    /** A site, with the file that its operator gave for it, if it is not built in. */
    private record Entry(Site site, @Nullable String file) {}

    record Description(
            String name,
            String description,
            @Nullable String notice,
            @Nullable Integer pages,
            List<Filter> filters) {}

    /** What a request would do. */
    record Outlook(List<String> urls, List<String> warnings, String command) {}

    /** Messages name what is wrong first, as an option, a JSON key or a quoted unknown key. */
    private static final Pattern BLAMED =
            Pattern.compile("^([a-z_]+): |^Unknown key \"([^\"]*)\"|--(?:no-)?([a-z][a-z0-9-]*)");

    private static final int URLS_SHOWN = 5;

    private final Map<String, Entry> sites = new LinkedHashMap<>();
    private @Nullable URI demo;

    public Catalogue(List<String> files) {
        Sites.names().forEach(name -> sites.put(name, new Entry(Sites.builtIn(name), null)));
        for (String file : files) {
            Site site = Sites.load(file);
            sites.put(site.name(), new Entry(site, file));
        }
    }

    /** From now on, searches of Rightmove go to this portal. Call it before serving. */
    public void useDemo(URI portal) {
        demo = portal;
    }

    boolean isDemo() {
        return demo != null;
    }

    List<Description> describe() {
        return sites.values().stream()
                .map(Entry::site)
                .map(site -> new Description(
                        site.name(),
                        site.description(),
                        goesToDemo(site.name()) ? null : site.notice().orElse(null),
                        site.defaults().pages(),
                        site.filters()))
                .toList();
    }

    private boolean goesToDemo(String site) {
        return demo != null && site.equals(SearchOptions.DEFAULT_SITE);
    }

    /** A checked request, ready to publish. */
    SearchRequest request(byte[] json) {
        SearchRequest request = read(json);
        if (goesToDemo(request.getSite()) && request.getBaseUrl() == null) {
            request.setBaseUrl(String.valueOf(demo));
            request.setRate(requireNonNullElse(request.getRate(), 0.0));
        } else if (demo != null && request.getBaseUrl() == null) {
            throw new ApiException(
                    400,
                    "site",
                    "This server runs the demo, which stands in for Rightmove only. Start it without --demo for other sites.");
        }
        Entry entry = sites.get(request.getSite());
        if (request.getDefinition() == null && entry != null && entry.file() != null) {
            request.setDefinition(entry.site().text());
        }
        return request;
    }

    Outlook preview(byte[] json) {
        SearchRequest request = read(json);
        Site site = site(request);
        Preview preview = site.preview(request.getFilters(), request.getUrls(), 1);
        Entry entry = sites.get(request.getSite());
        String name = entry == null || entry.file() == null ? site.name() : entry.file();
        return new Outlook(
                preview.urls().stream().limit(URLS_SHOWN).toList(),
                preview.warnings(),
                CommandText.of(request, site, name, goesToDemo(site.name())));
    }

    private SearchRequest read(byte[] json) {
        SearchRequest request = null;
        try {
            request = RequestJson.parse(json).request();
            if (request.getCancel()) {
                throw new ApiException(400, "cancel", "Cancel a search with DELETE /api/searches/{id}.");
            }
            String id = request.getId();
            if (id != null) {
                boolean repeats = request.getEveryMs() != null;
                ApiException.blaming(
                        "id", () -> repeats ? SearchIds.checkedName("A schedule's id", id) : SearchIds.checked(id));
            }
            SearchSpec.of(request, site(request));
            return request;
        } catch (BadInputException e) {
            String message = String.valueOf(e.getMessage());
            throw new ApiException(
                    400,
                    blamed(message, request),
                    message.startsWith("it is") ? "The body cannot be read: " + message + "." : message);
        }
    }

    private Site site(SearchRequest request) {
        String definition = request.getDefinition();
        if (definition != null) {
            return ApiException.blaming("definition", () -> Sites.parse(definition, "definition"));
        }
        Entry entry = sites.get(request.getSite().toLowerCase(Locale.ROOT));
        if (entry == null) {
            throw new ApiException(
                    400,
                    "site",
                    "Unknown site \"" + request.getSite() + "\". " + Nearest.hint(request.getSite(), sites.keySet()));
        }
        request.setSite(entry.site().name());
        return entry.site();
    }

    private static @Nullable String blamed(String message, @Nullable SearchRequest request) {
        Matcher named = BLAMED.matcher(message);
        if (!named.find()) {
            return request == null ? null : request.getUrls().isEmpty() ? "filters" : "urls";
        } else if (named.group(3) == null) {
            return requireNonNullElse(named.group(1), named.group(2));
        }
        String key = named.group(3).replace('-', '_');
        return request != null && request.getFilters().containsKey(key)
                ? "filters." + key
                : key.equals("header") ? "headers" : key;
    }
}
