package dev.trawl.sites.internal.request;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Defaults;
import dev.trawl.sites.internal.Plan;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.Urls;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A request that has been checked, with every default filled in.
 *
 * @param pages result pages per start URL; 0 for all
 * @param rate requests a second per host; 0 for no limit
 */
public record SearchSpec(
        Site site,
        Plan plan,
        boolean details,
        int pages,
        @Nullable Long maxListings,
        @Nullable Long maxPages,
        @Nullable Integer maxDepth,
        @Nullable Duration timeout,
        double rate,
        int concurrency,
        FetchSettings fetch) {
    public static final int MAX_START_URLS = 250_000;
    public static final int MAX_CONCURRENCY = 256;

    private static final double DEFAULT_RATE = 1;
    private static final int DEFAULT_CONCURRENCY = 2;
    private static final double SLOWEST_RATE = 0.0001;
    private static final long MAX_TIMEOUT_MS = Duration.ofDays(365).toMillis();

    /** Throws {@link BadInputException} for a request that cannot be run. */
    public static SearchSpec of(SearchRequest request) {
        String definition = request.getDefinition();
        return of(
                request, definition == null ? Sites.builtIn(request.getSite()) : Sites.parse(definition, "definition"));
    }

    /** The same, where the request's site is already loaded. */
    public static SearchSpec of(SearchRequest request, Site site) {
        if (request.getUrls().size() > MAX_START_URLS) {
            throw new BadInputException("A search takes at most " + MAX_START_URLS + " start URLs, and this one has "
                    + request.getUrls().size() + ". Split it into several.");
        }
        if (request.getTrack() != null) {
            SearchIds.checkedName("--track", request.getTrack());
        } else if (request.getAfresh()) {
            throw new BadInputException("--afresh needs --track, the name to start afresh.");
        }
        Bounds.check("--every, in milliseconds,", request.getEveryMs(), 1000, MAX_TIMEOUT_MS);
        Defaults defaults = site.defaults();
        Long timeout = Bounds.check("--timeout, in milliseconds,", request.getTimeoutMs(), 1, MAX_TIMEOUT_MS);
        return new SearchSpec(
                site,
                site.plan(request.getFilters(), request.getUrls(), request.getDetails()),
                request.getDetails(),
                requireNonNullElse(Bounds.atLeast("--pages", or(request.getPages(), defaults.pages()), 0), 0),
                Bounds.atLeast("--max-listings", or(request.getMaxListings(), defaults.maxListings()), 1),
                Bounds.atLeast("--max-pages", or(request.getMaxPages(), defaults.maxPages()), 1),
                Bounds.atLeast("--max-depth", or(request.getMaxDepth(), defaults.maxDepth()), 0),
                timeout == null ? defaults.timeout() : Duration.ofMillis(timeout),
                rate(requireNonNullElse(or(request.getRate(), defaults.rate()), DEFAULT_RATE)),
                requireNonNullElse(
                        Bounds.check(
                                "--concurrency",
                                or(request.getConcurrency(), defaults.concurrency()),
                                1,
                                MAX_CONCURRENCY),
                        DEFAULT_CONCURRENCY),
                FetchOptions.of(request, defaults));
    }

    /** The hosts of the start URLs, in order. */
    public Set<String> startHosts() {
        Set<String> hosts = new LinkedHashSet<>();
        plan.starts().forEach(start -> hosts.add(Urls.host(start.getUrl())));
        return hosts;
    }

    private static double rate(double rate) {
        if (rate != 0 && !(rate >= SLOWEST_RATE && Double.isFinite(rate))) {
            throw new BadInputException(
                    "--rate is " + rate + ". Give requests a second, from 0.0001 upwards, or 0 for no limit.");
        }
        return rate;
    }

    private static <T> @Nullable T or(@Nullable T asked, @Nullable T fallback) {
        return asked == null ? fallback : asked;
    }
}
