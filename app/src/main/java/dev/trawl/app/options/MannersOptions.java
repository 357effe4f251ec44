package dev.trawl.app.options;

import dev.trawl.schemas.SearchRequest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.request.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a search treats the site. */
public final class MannersOptions {
    @Option(
            names = "--rate",
            paramLabel = "N",
            order = 400,
            description = "Requests a second per host; 0 for no limit. Default: the site's, or 1.")
    private @Nullable Double rate;

    @Option(
            names = "--concurrency",
            paramLabel = "N",
            order = 401,
            description = "Requests at a time per host. Default: the site's, or 2.")
    private @Nullable Integer concurrency;

    @Option(
            names = "--retries",
            paramLabel = "N",
            order = 402,
            description = "Further tries after a passing fault. Default: 3.")
    private @Nullable Integer retries;

    @Option(
            names = "--request-timeout",
            paramLabel = "TIME",
            order = 403,
            description = "The deadline for one whole request. Default: 30s.")
    private @Nullable String requestTimeout;

    @Option(
            names = "--max-page-size",
            paramLabel = "SIZE",
            order = 404,
            description = "The largest page, once decoded. Default: 20MB.")
    private @Nullable String maxPageSize;

    @Option(
            names = "--user-agent",
            paramLabel = "TEXT",
            order = 405,
            description = "Your name and contact, sent before Trawl's own name.")
    private @Nullable String userAgent;

    @Option(
            names = "--header",
            paramLabel = "'NAME: VALUE'",
            order = 406,
            description = "A header for the start URLs' hosts. Repeatable.")
    private List<String> headers = new ArrayList<>();

    @Option(names = "--proxy", paramLabel = "URL", order = 407, description = "Send requests through this HTTP proxy.")
    private @Nullable String proxy;

    @Option(
            names = "--base-url",
            paramLabel = "URL",
            order = 408,
            description = "Send the site's requests to this origin: a mirror or a test server.")
    private @Nullable String baseUrl;

    public void applyTo(SearchRequest request) {
        request.setRate(rate);
        request.setConcurrency(concurrency);
        request.setRetries(retries);
        request.setRequestTimeoutMs(Typed.millis("--request-timeout", requestTimeout));
        request.setMaxPageBytes(Typed.value("--max-page-size", maxPageSize, Units::bytes));
        request.setUserAgent(userAgent);
        request.setProxy(proxy);
        request.setBaseUrl(baseUrl);
        Map<String, String> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (String header : headers) {
            int colon = header.indexOf(':');
            if (colon < 1) {
                // The text stays out of the message, as it may hold a secret.
                throw new BadInputException(
                        "--header takes a name, a colon and a value, as in --header 'Accept-Language: en'.");
            }
            String name = header.substring(0, colon).strip();
            String separator = name.toLowerCase(Locale.ROOT).equals("cookie") ? "; " : ", ";
            byName.merge(name, header.substring(colon + 1).strip(), (first, second) -> first + separator + second);
        }
        request.setHeaders(byName);
    }
}
