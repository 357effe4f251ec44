package dev.trawl.sites.internal.url;

import java.nio.charset.Charset;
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

    /** As a browser does it on a page in this charset: the query is sent in that charset, and the path in UTF-8. */
    public Optional<Url> resolve(String reference, Charset charset) {
        int mark = reference.indexOf('?');
        return mark < 0 || reference.length() > MAX_LENGTH
                ? resolve(reference)
                : resolve(reference.substring(0, mark) + Percent.inCharset(reference.substring(mark), charset));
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
