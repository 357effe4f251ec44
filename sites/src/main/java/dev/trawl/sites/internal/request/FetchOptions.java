package dev.trawl.sites.internal.request;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Defaults;
import dev.trawl.sites.internal.Urls;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the parts of a request that say how to fetch. */
final class FetchOptions {
    private static final int DEFAULT_RETRIES = 3;
    private static final long DEFAULT_REQUEST_TIMEOUT_MS = 30_000;
    private static final long DEFAULT_MAX_PAGE_BYTES = 20L << 20;
    private static final long LARGEST_PAGE_BYTES = 100L << 20;
    private static final int MAX_HEADER_CHARS = 16_384;

    // RFC 9110, sections 5.1 and 5.5, without the obsolete bytes above 127.
    private static final Pattern HEADER_NAME = Pattern.compile("[!#$%&'*+.^_`|~0-9A-Za-z-]+");
    private static final Pattern HEADER_VALUE = Pattern.compile("[\\t\\x20-\\x7E]*");
    private static final Set<String> OWN_HEADERS =
            Set.of("host", "accept-encoding", "content-length", "transfer-encoding", "connection");

    private FetchOptions() {}

    static FetchSettings of(SearchRequest request, Defaults defaults) {
        String userAgent = request.getUserAgent();
        if (userAgent != null) {
            checkValue("--user-agent", userAgent);
        }
        return new FetchSettings(
                baseUrl(request.getBaseUrl()),
                userAgent,
                headers(defaults.headers(), request.getHeaders()),
                proxy(request.getProxy() == null ? defaults.proxy() : request.getProxy()),
                requireNonNullElse(
                        Bounds.check(
                                "--request-timeout, in milliseconds,", request.getRequestTimeoutMs(), 1, 3_600_000),
                        DEFAULT_REQUEST_TIMEOUT_MS),
                requireNonNullElse(
                        Bounds.check("--max-page-size, in bytes,", request.getMaxPageBytes(), 1, LARGEST_PAGE_BYTES),
                        DEFAULT_MAX_PAGE_BYTES),
                requireNonNullElse(Bounds.check("--retries", request.getRetries(), 0, 100), DEFAULT_RETRIES));
    }

    private static @Nullable String baseUrl(@Nullable String typed) {
        if (typed == null) {
            return null;
        }
        if (!typed.strip().matches("(?i)https?://[^?#@]+")) {
            throw new BadInputException(
                    "--base-url takes an origin such as http://127.0.0.1:8080, with no query or password.");
        }
        return Urls.checked(typed).replaceFirst("/$", "");
    }

    private static @Nullable String proxy(@Nullable String typed) {
        // The value stays out of the message, as it may hold a password.
        if (typed != null && !typed.matches("(?i)http://([^\\s/]*@)?[^\\s/@?#${}]+/?|\\$\\{secret:\\w+}")) {
            throw new BadInputException("--proxy takes the URL of an HTTP proxy, such as http://proxy.example:3128.");
        }
        return typed;
    }

    private static Map<String, String> headers(Map<String, String> defined, Map<String, String> asked) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(defined);
        headers.putAll(asked);
        int size = 0;
        for (Map.Entry<String, String> header : headers.entrySet()) {
            checkName(header.getKey());
            checkValue("The header " + header.getKey(), header.getValue());
            size += header.getKey().length() + header.getValue().length();
        }
        if (size > MAX_HEADER_CHARS) {
            throw new BadInputException(
                    "The headers hold " + size + " characters. The limit is " + MAX_HEADER_CHARS + ".");
        }
        return new LinkedHashMap<>(headers);
    }

    private static void checkName(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (!HEADER_NAME.matcher(name).matches()) {
            throw new BadInputException("\"" + name + "\" cannot be a header's name. Write --header 'Name: value'.");
        } else if (lower.equals("user-agent")) {
            throw new BadInputException(
                    "Trawl always names itself. Use --user-agent to add your own name to that header.");
        } else if (OWN_HEADERS.contains(lower)) {
            throw new BadInputException("Trawl sets the header " + name + " itself. Leave it out.");
        }
    }

    private static void checkValue(String what, String value) {
        if (value.length() > MAX_HEADER_CHARS || !HEADER_VALUE.matcher(value).matches()) {
            throw new BadInputException(
                    what + " must be one line of plain ASCII, of at most " + MAX_HEADER_CHARS + " characters.");
        }
    }
}
