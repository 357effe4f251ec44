package dev.trawl.sites.internal.url;

import java.util.Optional;

/**
 * An absolute http or https URL, encoded so that a strict client takes it, with no credentials and no fragment.
 *
 * @param host in lower case, with its port unless that is the scheme's default
 * @param query without its question mark; empty for none
 */
public record Url(String scheme, String host, String path, String query) {
    public static final int MAX_LENGTH = 16_384;

    public static Optional<Url> parse(String text) {
        return Optional.ofNullable(UrlParser.parse(text, null));
    }

    public Optional<Url> resolve(String reference) {
        return Optional.ofNullable(UrlParser.parse(reference, this));
    }

    /** A fresh copy of the query, to read or edit. */
    public Query parameters() {
        return new Query(query);
    }

    public Url with(Query parameters) {
        return new Url(scheme, host, path, parameters.toString());
    }

    public Url withPath(String newPath) {
        return new Url(scheme, host, newPath, query);
    }

    public Url canonical() {
        return new Url(scheme, host, Percent.canonicalPath(path), parameters().canonical());
    }

    @Override
    public String toString() {
        return scheme + "://" + host + path + (query.isEmpty() ? "" : "?" + query);
    }
}
