package dev.trawl.sites.internal;

import dev.trawl.sites.internal.request.SearchSpec;
import dev.trawl.sites.internal.request.Units;
import dev.trawl.sites.internal.yaml.Node;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A definition's own choices for the settings of a request. Null leaves one to Trawl.
 *
 * @param pages result pages per start URL; 0 for all
 */
public record Defaults(
        @Nullable Integer pages,
        @Nullable Long maxListings,
        @Nullable Long maxPages,
        @Nullable Integer maxDepth,
        @Nullable Duration timeout,
        @Nullable Double rate,
        @Nullable Integer concurrency,
        Map<String, String> headers,
        @Nullable String proxy) {
    private static final int MOST = 999_999_999;

    /** Reads a definition's {@code defaults}, {@code headers}, {@code cookies} and {@code proxy}. */
    static Defaults read(Node root) {
        Map<String, Node> given = root.find("defaults")
                .map(node -> node.allowing(
                                "pages", "rate", "concurrency", "max_listings", "max_pages", "max_depth", "timeout")
                        .members())
                .orElse(Map.of());
        return new Defaults(
                read(given.get("pages"), node -> node.text().equals("all") ? 0 : node.integer(1, 1_000_000)),
                read(given.get("max_listings"), node -> (long) node.integer(1, MOST)),
                read(given.get("max_pages"), node -> (long) node.integer(1, MOST)),
                read(given.get("max_depth"), node -> node.integer(0, MOST)),
                read(given.get("timeout"), Defaults::timeout),
                read(given.get("rate"), Defaults::rate),
                read(given.get("concurrency"), node -> node.integer(1, SearchSpec.MAX_CONCURRENCY)),
                headers(root),
                root.textAt("proxy"));
    }

    private static <T> @Nullable T read(@Nullable Node node, Function<Node, T> reader) {
        return node == null ? null : reader.apply(node);
    }

    private static double rate(Node node) {
        if (node.number().signum() < 0) {
            throw node.error("expected requests a second, or 0 for no limit.");
        }
        return node.number().doubleValue();
    }

    private static Duration timeout(Node node) {
        String text = node.text();
        Duration timeout;
        try {
            timeout = Units.duration(text);
        } catch (BadInputException e) {
            throw node.error(String.valueOf(e.getMessage()));
        }
        if (timeout.isZero() || timeout.toDays() > 365) {
            throw node.error("expected a time above zero and within a year.");
        }
        return timeout;
    }

    private static Map<String, String> headers(Node root) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        root.find("headers")
                .ifPresent(node -> node.members().forEach((name, value) -> headers.put(name, value.text())));
        root.find("cookies")
                .ifPresent(node -> node.members().forEach((name, value) -> {
                    if (!name.matches("[^\\s;=,]+") || value.text().contains(";")) {
                        throw value.error("a cookie is one name and one value, with no semicolon.");
                    }
                    headers.merge("Cookie", name + "=" + value.text(), (earlier, cookie) -> earlier + "; " + cookie);
                }));
        return Collections.unmodifiableMap(headers);
    }
}
