package dev.trawl.fetch.internal;

import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.internal.Version;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.Cookie;
import okhttp3.Headers;

/** Puts together a request's headers from Trawl's own, the user's and the cookie jar's. */
final class RequestHeaders {
    static final String PRODUCT = "Trawl/" + Version.NUMBER;

    /** Trawl's name, and what decides where a request goes and how it is framed. */
    private static final Set<String> RESERVED = Set.of(
            "user-agent", "host", "accept-encoding", "content-length", "transfer-encoding", "connection", "upgrade");

    private static final Pattern TOKEN = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");
    private static final Pattern CONTROLS = Pattern.compile("\\p{Cc}+");

    private RequestHeaders() {}

    /** @param trusted whether this request may carry the user's own headers */
    static Headers of(
            FetchSettings settings,
            boolean trusted,
            List<Cookie> cookies,
            String acceptEncoding,
            Map<String, String> conditions) {
        Headers.Builder headers = new Headers.Builder();
        String agent = settings.getUserAgent();
        headers.addUnsafeNonAscii("User-Agent", agent == null ? PRODUCT : (oneLine(agent) + " " + PRODUCT).strip());
        headers.add("Accept-Encoding", acceptEncoding);
        List<String> pairs = new ArrayList<>();
        Map<String, String> custom = trusted ? settings.getHeaders() : Map.of();
        custom.forEach((name, value) -> {
            if (!TOKEN.matcher(name).matches()) {
                throw new BadSettingException("\"" + oneLine(name) + "\" is not a valid header name. Check --header.");
            }
            String lowerCase = name.toLowerCase(Locale.ROOT);
            if (lowerCase.equals("cookie")) {
                Pattern.compile(";")
                        .splitAsStream(oneLine(value))
                        .map(String::strip)
                        .forEach(pairs::add);
            } else if (!RESERVED.contains(lowerCase)) {
                headers.addUnsafeNonAscii(name, oneLine(value));
            }
        });
        conditions.forEach((name, value) -> headers.removeAll(name).addUnsafeNonAscii(name, oneLine(value)));
        if (headers.get("Accept") == null) {
            headers.add("Accept", "*/*");
        }
        // What the site has set since replaces what the user typed.
        pairs.removeIf(pair -> pair.isEmpty() || cookies.stream().anyMatch(c -> pair.startsWith(c.name() + "=")));
        cookies.forEach(cookie -> pairs.add(cookie.name() + "=" + cookie.value()));
        if (!pairs.isEmpty()) {
            headers.addUnsafeNonAscii("Cookie", String.join("; ", pairs));
        }
        return headers.build();
    }

    /** The headers that ask for a page only if it has changed (RFC 9110, section 13.1). */
    static Map<String, String> conditions(PageUrl page) {
        Map<String, String> conditions = new LinkedHashMap<>();
        if (page.getEtag() != null) {
            conditions.put("If-None-Match", page.getEtag());
        }
        if (page.getLastModified() != null) {
            conditions.put("If-Modified-Since", page.getLastModified());
        }
        return conditions;
    }

    static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ").strip();
    }
}
