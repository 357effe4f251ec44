package dev.trawl.fetch.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.RawPage;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills in {@code ${secret:NAME}} for one page, from the worker's TRAWL_SECRET_NAME. Only the name is ever on a topic.
 */
final class Secrets {
    private static final Pattern SLOT = Pattern.compile("\\$\\{secret:([A-Za-z0-9_]{1,100})}");
    private static final String REDACTED = "[secret]";
    /** A shorter value turns up in headers by chance. */
    private static final int LEAST_REDACTED_LENGTH = 4;

    private final Map<String, String> environment;
    private final String host;
    private final Set<String> used = new HashSet<>();

    Secrets(Map<String, String> environment, String host) {
        this.environment = environment;
        this.host = host;
    }

    /** The settings for the wire. They must not be stored or logged. */
    FetchSettings fill(FetchSettings settings) {
        String proxy = settings.getProxy();
        if (settings.getHeaders().isEmpty() && proxy == null) {
            return settings;
        }
        Map<String, String> headers = new LinkedHashMap<>();
        settings.getHeaders().forEach((name, value) -> headers.put(name, fill(value, host, UnaryOperator.identity())));
        if (proxy != null && !SLOT.matcher(proxy).matches()) {
            // A proxy reads the headers of a plain request, so one that the request chose must be trusted too.
            settings.getHeaders().values().forEach(value -> fill(value, proxyHost(proxy), UnaryOperator.identity()));
        }
        return FetchSettings.newBuilder(settings)
                .setHeaders(headers)
                .setProxy(proxy == null ? null : proxy(proxy))
                .build();
    }

    /** A site may repeat a secret in a header or a cookie, which would put it on a topic. */
    void redact(RawPage raw) {
        for (String secret : used) {
            if (secret.length() >= LEAST_REDACTED_LENGTH) {
                raw.getHeaders()
                        .forEach(header -> header.setValue(header.getValue().replace(secret, REDACTED)));
                raw.setCookies(raw.getCookies().stream()
                        .filter(cookie -> !cookie.contains(secret))
                        .toList());
            }
        }
    }

    /** A secret is the whole URL or part of its credentials. As a host name it would reach DNS and messages. */
    private String proxy(String proxy) {
        Matcher whole = SLOT.matcher(proxy);
        if (whole.matches()) {
            String url = value(whole.group(1), host);
            if (!url.startsWith("http://")) {
                throw new BadSettingException("the secret " + whole.group(1) + " is not an HTTP proxy's URL.");
            }
            return url;
        }
        int credentials = proxy.lastIndexOf('@') + 1;
        return fill(
                        proxy.substring(0, credentials),
                        proxyHost(proxy),
                        secret -> URLEncoder.encode(secret, UTF_8).replace("+", "%20"))
                + proxy.substring(credentials);
    }

    private static String proxyHost(String proxy) {
        return proxy.replaceFirst("(?i)^http://(.*@)?", "")
                .replaceFirst("/$", "")
                .toLowerCase(Locale.ROOT);
    }

    private String fill(String text, String recipient, UnaryOperator<String> escape) {
        return SLOT.matcher(text)
                .replaceAll(slot -> Matcher.quoteReplacement(escape.apply(value(slot.group(1), recipient))));
    }

    private static String hostsVariable(String name) {
        return "TRAWL_HOSTS_FOR_" + name.toUpperCase(Locale.ROOT);
    }

    private String value(String name, String recipient) {
        String variable = "TRAWL_SECRET_" + name.toUpperCase(Locale.ROOT);
        String value = environment.get(variable);
        if (value == null) {
            throw new BadSettingException(
                    "it needs the secret " + name + ". Set " + variable + " where the fetch worker runs.");
        }
        String hosts = environment.get(hostsVariable(name));
        if (hosts != null
                && Arrays.stream(hosts.toLowerCase(Locale.ROOT).split(",", -1))
                        .map(String::strip)
                        .noneMatch(recipient::equals)) {
            throw new BadSettingException("the secret " + name + " may not be sent to " + recipient + ". The worker's "
                    + hostsVariable(name) + " lists the hosts that may have it.");
        }
        used.add(value);
        return value;
    }
}
