package dev.trawl.fetch.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * A cookie as it travels between workers. Set-Cookie form says neither whose a host-only cookie is nor which of two is
 * newer, so two attributes of Trawl's own are added.
 *
 * @param origin the host that set it, with its port unless that is the default
 * @param setAt epoch milliseconds, or 0 where unknown
 */
record StoredCookie(Cookie cookie, String origin, long setAt) {
    private static final Pattern STAMP = Pattern.compile("; trawl-origin=([^;]+); trawl-set=(\\d{1,18})$");

    /** Null for a cookie that is malformed, or that this host may not set. */
    static @Nullable StoredCookie received(String header, Target target, long now) {
        Cookie cookie = Cookie.parse(target.site(), header);
        if (cookie == null && target.base() != null) {
            // A mirror may name its own domain, which stands for the site's.
            Cookie mirrors = Cookie.parse(target.wire(), header);
            cookie = mirrors == null
                    ? null
                    : mirrors.newBuilder().hostOnlyDomain(target.site().host()).build();
        }
        return cookie == null ? null : new StoredCookie(cookie, Target.host(target.site()), now);
    }

    /** Reads what {@link #text} wrote. Null for a cookie of another host or port. */
    static @Nullable StoredCookie carried(String text, HttpUrl url) {
        Cookie cookie = Cookie.parse(url, text);
        if (cookie == null) {
            return null;
        }
        Matcher stamp = STAMP.matcher(text);
        if (!stamp.find()) {
            return new StoredCookie(cookie, Target.host(url), 0);
        }
        String origin = stamp.group(1);
        boolean ours = cookie.hostOnly() ? origin.equals(Target.host(url)) : port(origin) == Target.port(url);
        return ours ? new StoredCookie(cookie, origin, Long.parseLong(stamp.group(2))) : null;
    }

    String text() {
        return cookie + "; trawl-origin=" + origin + "; trawl-set=" + setAt;
    }

    int size() {
        return cookie.name().length() + cookie.value().length() + cookie.path().length();
    }

    /** RFC 6265, section 5.3, step 11. */
    boolean replaces(StoredCookie other) {
        return cookie.name().equals(other.cookie.name())
                && cookie.domain().equals(other.cookie.domain())
                && cookie.path().equals(other.cookie.path());
    }

    /** Whatever the path or scheme, since the next page may have another. */
    boolean belongsTo(String host) {
        return host.equals(cookie.domain()) || (!cookie.hostOnly() && host.endsWith("." + cookie.domain()));
    }

    private static int port(String origin) {
        HttpUrl url = HttpUrl.parse("http://" + origin);
        return url == null ? -1 : Target.port(url);
    }
}
