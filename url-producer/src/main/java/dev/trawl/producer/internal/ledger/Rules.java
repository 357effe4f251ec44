package dev.trawl.producer.internal.ledger;

import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.internal.producer.SearchRules;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.Urls;
import dev.trawl.sites.internal.request.SearchSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A search's unchanging rules, ready to apply. */
record Rules(SearchRules stored, Site site, Set<String> startHosts) {
    static Rules of(SearchSpec spec) {
        Set<String> startHosts = spec.startHosts();
        SearchRules stored = new SearchRules(
                spec.site().text(),
                List.copyOf(startHosts),
                spec.details(),
                spec.pages(),
                spec.maxPages(),
                spec.maxDepth(),
                spec.rate(),
                spec.concurrency(),
                spec.fetch());
        return new Rules(stored, spec.site(), startHosts);
    }

    static Rules restore(SearchRules stored) {
        return new Rules(stored, Sites.parse(stored.getDefinition(), "definition"), Set.copyOf(stored.getStartHosts()));
    }

    boolean allows(String host) {
        return startHosts.contains(host) || site.allowsHost(host);
    }

    /** The host that gets the requests for a site's host, and whose limits therefore apply. */
    String target(String host) {
        String base = stored.getFetch().getBaseUrl();
        return base == null ? host : Urls.host(base);
    }

    /** Headers may hold credentials, so they go only to the hosts that the search was aimed at. */
    FetchSettings fetchFor(String host) {
        return startHosts.contains(host) ? stored.getFetch() : withoutHeaders();
    }

    FetchSettings withoutHeaders() {
        FetchSettings fetch = stored.getFetch();
        return fetch.getHeaders().isEmpty()
                ? fetch
                : FetchSettings.newBuilder(fetch).setHeaders(Map.of()).build();
    }
}
