package dev.trawl.app.options;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.SearchRequest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Preview;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.request.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** What to search for, and how much of it. */
public final class SearchOptions {
    public static final String DEFAULT_SITE = "rightmove";

    @Option(
            names = "--site",
            paramLabel = "NAME|FILE",
            order = 1,
            description = "The site's definition. Default: rightmove.")
    String siteName = DEFAULT_SITE;

    @Option(
            names = "--url",
            paramLabel = "URL",
            order = 2,
            description = "Start from this URL, such as a search copied from a browser. Repeatable.")
    private List<String> urls = new ArrayList<>();

    @Option(
            names = "--urls",
            paramLabel = "FILE",
            order = 3,
            description = "Start from the URLs in this file, one a line.")
    private @Nullable Path urlFile;

    @Option(names = "--details", order = 4, description = "Also fetch each listing's own page, and merge it in.")
    private boolean details;

    @Mixin
    private final DemoOptions demo = new DemoOptions();

    @Mixin
    private final TrackOptions tracking = new TrackOptions();

    @Option(
            names = "--add-region",
            paramLabel = "CODE",
            order = 299,
            description = "Search the region with this Rightmove code.")
    private @Nullable String regionCode;

    @Option(
            names = "--pages",
            paramLabel = "N|all",
            order = 300,
            description = "Result pages per start URL. Default: 1 on Rightmove, else all.")
    private @Nullable String pages;

    @Option(names = "--max-listings", paramLabel = "N", order = 301, description = "Stop at this many listings.")
    private @Nullable Long maxListings;

    @Option(
            names = "--max-pages",
            paramLabel = "N",
            order = 302,
            description = "Fetch at most this many pages of any kind.")
    private @Nullable Long maxPages;

    @Option(
            names = "--max-depth",
            paramLabel = "N",
            order = 303,
            description = "Follow at most this many links from a start URL.")
    private @Nullable Integer maxDepth;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            order = 304,
            description = "Stop after this long, such as 10m, and keep the rows so far.")
    private @Nullable String timeout;

    @Mixin
    private final MannersOptions manners = new MannersOptions();

    private @Nullable Site site;
    private @Nullable FilterFlags filters;

    /** Loads the site that the arguments name, and adds its filters as options. */
    public void addFilters(CommandSpec spec, List<String> args) {
        String name = DEFAULT_SITE;
        for (int i = 0; i < args.size(); i++) {
            if (args.get(i).equals("--site") && i + 1 < args.size()) {
                name = args.get(i + 1);
            } else if (args.get(i).startsWith("--site=")) {
                name = args.get(i).substring("--site=".length());
            }
        }
        site = Sites.load(name);
        filters = new FilterFlags(site, spec);
    }

    public Site site() {
        return requireNonNull(site);
    }

    public DemoOptions demo() {
        return demo;
    }

    /** The page URLs that are known without the network. It makes no request object, which is slow to load. */
    public Preview preview() {
        Integer limit = pages == null ? site().defaults().pages() : Typed.value("--pages", pages, Units::pages);
        return site().preview(filterValues(), starts(), requireNonNullElse(limit, 0));
    }

    private Map<String, String> filterValues() {
        Map<String, String> values = requireNonNull(filters).values();
        if (regionCode != null && values.put("region", regionCode) != null) {
            throw new BadInputException("--region and --add-region both name the place. Give one.");
        }
        return values;
    }

    private List<String> starts() {
        List<String> starts = new ArrayList<>(urls);
        if (urlFile != null) {
            starts.addAll(InputFiles.urls(urlFile));
        }
        return starts;
    }

    public SearchRequest request() {
        if (demo.isOn() && !site().name().equals(DEFAULT_SITE)) {
            throw new BadInputException("--demo stands in for Rightmove only. For " + site().name()
                    + ", give --base-url a server of your own.");
        }
        SearchRequest request = new SearchRequest();
        request.setSite(site().name());
        // A definition from a file travels with the request, so that workers need not have it.
        request.setDefinition(Sites.names().contains(siteName) ? null : site().text());
        request.setFilters(filterValues());
        request.setUrls(starts());
        request.setDetails(details);
        request.setPages(Typed.value("--pages", pages, Units::pages));
        request.setMaxListings(maxListings);
        request.setMaxPages(maxPages);
        request.setMaxDepth(maxDepth);
        request.setTimeoutMs(Typed.millis("--timeout", timeout));
        manners.applyTo(request);
        tracking.applyTo(request);
        return request;
    }
}
