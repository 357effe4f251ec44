package dev.trawl.sites.internal.url;

import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a reference as the WHATWG URL standard does for http and https. {@link URI} cannot: it refuses spaces and
 * carets, and resolves a lone query against the wrong path.
 */
final class UrlParser {
    private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]*+:");
    private static final Pattern AUTHORITY = Pattern.compile("(\\[[0-9a-fA-F:.]++]|[^:]++)(?::(\\d{0,5}))?");
    private static final Pattern NAME = Pattern.compile("(?:[a-z0-9_-]{1,63}+(?:\\.|$))++");
    private static final int MAX_HOST_LENGTH = 253;

    private UrlParser() {}

    static @Nullable Url parse(String reference, @Nullable Url base) {
        if (reference.length() > Url.MAX_LENGTH) {
            return null;
        }
        String text = reference.trim().replace("\t", "").replace("\n", "").replace("\r", "");
        int hash = text.indexOf('#');
        text = hash < 0 ? text : text.substring(0, hash);
        int mark = text.indexOf('?');
        String query = mark < 0 ? "" : Percent.repair(text.substring(mark + 1));
        String rest = (mark < 0 ? text : text.substring(0, mark)).replace('\\', '/');

        String scheme = base == null ? "" : base.scheme();
        int colon = rest.indexOf(':');
        if (colon > 0 && SCHEME.matcher(rest).lookingAt()) {
            scheme = rest.substring(0, colon).toLowerCase(Locale.ROOT);
            rest = rest.substring(colon + 1);
        }
        Url url;
        if (!scheme.equals("http") && !scheme.equals("https")) {
            return null;
        } else if (base == null || !scheme.equals(base.scheme()) || rest.startsWith("//")) {
            url = absolute(scheme, rest, query);
        } else if (rest.isEmpty()) {
            url = new Url(scheme, base.host(), base.path(), mark < 0 ? base.query() : query);
        } else {
            String folder = base.path().substring(0, base.path().lastIndexOf('/') + 1);
            url = new Url(scheme, base.host(), path(rest.startsWith("/") ? rest : folder + rest), query);
        }
        // Escapes lengthen a URL, and whatever is given out must be readable again.
        return url == null || url.toString().length() > Url.MAX_LENGTH ? null : url;
    }

    private static @Nullable Url absolute(String scheme, String rest, String query) {
        int start = 0;
        while (rest.startsWith("/", start)) {
            start++;
        }
        int slash = rest.indexOf('/', start);
        String authority = slash < 0 ? rest.substring(start) : rest.substring(start, slash);
        Matcher parts = AUTHORITY.matcher(authority.substring(authority.lastIndexOf('@') + 1));
        if (!parts.matches()) {
            return null;
        }
        String name = hostName(parts.group(1));
        int usual = scheme.equals("https") ? 443 : 80;
        int port = parts.group(2) == null || parts.group(2).isEmpty() ? usual : Integer.parseInt(parts.group(2));
        if (name == null || port < 1 || port > 65_535) {
            return null;
        }
        return new Url(
                scheme, port == usual ? name : name + ":" + port, slash < 0 ? "/" : path(rest.substring(slash)), query);
    }

    private static @Nullable String hostName(String written) {
        try {
            if (written.startsWith("[")) {
                return new URI("http://" + written).getHost().toLowerCase(Locale.ROOT);
            }
            String name = Percent.decode(written).toLowerCase(Locale.ROOT);
            if (name.length() > MAX_HOST_LENGTH) {
                return null;
            }
            if (NAME.matcher(name).matches()) {
                return name;
            }
            name = IDN.toASCII(name, IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
            return name.length() <= MAX_HOST_LENGTH && NAME.matcher(name).matches() ? name : null;
        } catch (IllegalArgumentException | URISyntaxException e) {
            return null;
        }
    }

    /** Removes dot segments (RFC 3986 section 5.2.4), escaped ones too. */
    private static String path(String written) {
        String path = Percent.repair(written);
        if (!path.contains("/.") && !path.contains("/%2")) {
            return path;
        }
        String[] segments = path.substring(1).split("/", -1);
        List<String> kept = new ArrayList<>();
        for (int i = 0; i < segments.length; i++) {
            String plain = Percent.decode(segments[i]);
            if (plain.equals("..") && !kept.isEmpty()) {
                kept.remove(kept.size() - 1);
            }
            if (!plain.equals(".") && !plain.equals("..")) {
                kept.add(segments[i]);
            } else if (i == segments.length - 1) {
                kept.add("");
            }
        }
        return "/" + String.join("/", kept);
    }
}
