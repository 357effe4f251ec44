package dev.trawl.fetch.internal;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Cookies by RFC 6265, under the site's own address, in a small jar for each search, domain and port. */
final class CookieJars {
    private static final int MAX_COOKIE_CHARS = 4096;
    private static final int MAX_JAR_COOKIES = 50;
    private static final int MAX_JAR_CHARS = 12 << 10;
    private static final int MAX_REPORT_CHARS = 5 << 10;
    private static final int MAX_BYTES = 16 << 20;

    private record Key(String search, String domain, int port) {}

    private final InstantSource clock;

    /** Newest first. An expired cookie stays, so that an older copy on a page cannot bring it back. */
    private final Lru<Key, List<StoredCookie>> jars = new Lru<>(MAX_BYTES, jar -> 400L * jar.size() + chars(jar));

    CookieJars(InstantSource clock) {
        this.clock = clock;
    }

    /** Takes in the cookies that a page carries, but for those that the jar has as new or newer. */
    synchronized void seed(String search, HttpUrl url, List<String> carried) {
        for (String text : carried) {
            StoredCookie cookie = StoredCookie.carried(text, url);
            if (cookie != null
                    && jar(search, url).stream()
                            .noneMatch(own -> own.replaces(cookie) && own.setAt() >= cookie.setAt())) {
                store(search, url, cookie);
            }
        }
    }

    synchronized void receive(String search, Target target, List<String> setCookieHeaders) {
        for (String header : setCookieHeaders) {
            store(search, target.site(), StoredCookie.received(header, target, clock.millis()));
        }
    }

    /** Longer paths first, then older cookies (section 5.4). */
    synchronized List<Cookie> toSend(String search, HttpUrl url) {
        List<Cookie> cookies = new ArrayList<>();
        for (StoredCookie stored : jar(search, url)) {
            if (stored.cookie().expiresAt() > clock.millis() && stored.cookie().matches(url)) {
                cookies.add(0, stored.cookie());
            }
        }
        cookies.sort(Comparator.comparingInt(cookie -> -cookie.path().length()));
        return cookies;
    }

    /** The newest of this host's cookies, for the pages that this one links to. */
    synchronized List<String> report(String search, HttpUrl url) {
        List<String> report = new ArrayList<>();
        int room = MAX_REPORT_CHARS;
        for (StoredCookie stored : jar(search, url)) {
            if (stored.cookie().expiresAt() > clock.millis() && stored.belongsTo(url.host())) {
                String text = stored.text();
                if (text.length() <= room) {
                    room -= text.length();
                    report.add(0, text);
                }
            }
        }
        return report;
    }

    private void store(String search, HttpUrl url, @Nullable StoredCookie cookie) {
        if (cookie == null || cookie.size() > MAX_COOKIE_CHARS) {
            return;
        }
        List<StoredCookie> jar = new ArrayList<>(jar(search, url));
        jar.removeIf(cookie::replaces);
        jar.add(0, cookie);
        while (jar.size() > MAX_JAR_COOKIES || chars(jar) > MAX_JAR_CHARS) {
            jar.remove(jar.size() - 1);
        }
        jars.put(key(search, url), jar);
    }

    private List<StoredCookie> jar(String search, HttpUrl url) {
        // A run without cookies never loads the list of public suffixes.
        List<StoredCookie> jar = jars.isEmpty() ? null : jars.get(key(search, url));
        return jar == null ? List.of() : jar;
    }

    private static Key key(String search, HttpUrl url) {
        String domain = url.topPrivateDomain();
        return new Key(search, domain == null ? url.host() : domain, Target.port(url));
    }

    private static int chars(List<StoredCookie> jar) {
        return jar.stream().mapToInt(StoredCookie::size).sum();
    }
}
