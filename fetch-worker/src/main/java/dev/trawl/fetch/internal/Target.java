package dev.trawl.fetch.internal;

import dev.trawl.schemas.PageUrl;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * A page's two addresses: the site's own, and the one that gets the request.
 *
 * @param base the mirror that stands in for the site, if any
 */
record Target(HttpUrl site, @Nullable HttpUrl base) {
    static Target of(PageUrl page) {
        HttpUrl site = HttpUrl.parse(page.getUrl());
        if (site == null) {
            throw new BadSettingException("its address is not an http or https URL. Check the link that led to it.");
        }
        String baseUrl = page.getFetch().getBaseUrl();
        HttpUrl base = baseUrl == null ? null : HttpUrl.parse(baseUrl);
        if (baseUrl != null && base == null) {
            throw new BadSettingException("the base URL is not an http or https URL. Check --base-url.");
        }
        return new Target(site, base);
    }

    /** The host, with its port unless that is the scheme's default. */
    static String host(HttpUrl url) {
        String name = url.host().contains(":") ? "[" + url.host() + "]" : url.host();
        return port(url) == 0 ? name : name + ":" + url.port();
    }

    /** 0 for the scheme's default, so that http and https count as one host. */
    static int port(HttpUrl url) {
        return url.port() == HttpUrl.defaultPort(url.scheme()) ? 0 : url.port();
    }

    /** Where the request goes. */
    HttpUrl wire() {
        return base == null ? site : at(base, prefix(base) + site.encodedPath(), site.encodedQuery());
    }

    /** Where a redirect leads, or null if that is another host. */
    @Nullable
    Target follow(HttpUrl location) {
        if (base != null && host(location).equals(host(base))) {
            String path = location.encodedPath();
            String prefix = prefix(base);
            if (path.equals(prefix) || path.startsWith(prefix + "/")) {
                path = path.equals(prefix) ? "/" : path.substring(prefix.length());
            }
            // The mirror may be moving from http to https.
            return new Target(at(site, path, location.encodedQuery()), at(location, base.encodedPath(), null));
        }
        return host(location).equals(host(site)) ? new Target(location, base) : null;
    }

    /** Where to ask for a robots.txt that has moved. With a mirror, that is never the real site, with or without www. */
    HttpUrl robotsAt(HttpUrl location) {
        boolean realSite = base != null
                && !host(location).equals(host(base))
                && port(location) == port(site)
                && withoutWww(location).equals(withoutWww(site));
        return realSite ? new Target(location, base).wire() : location;
    }

    HttpUrl robots() {
        return at(wire(), "/robots.txt", null);
    }

    private static String withoutWww(HttpUrl url) {
        return url.host().startsWith("www.") ? url.host().substring(4) : url.host();
    }

    private static String prefix(HttpUrl base) {
        String path = base.encodedPath();
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }

    private static HttpUrl at(HttpUrl origin, String path, @Nullable String query) {
        return origin.newBuilder()
                .encodedPath(path)
                .encodedQuery(query)
                .fragment(null)
                .build();
    }
}
