package dev.trawl.sites.internal.content;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a page is written in. */
public enum Format {
    HTML,
    JSON,
    XML,
    CSV;

    private static final Pattern JSON_START =
            Pattern.compile("\\{\\s*+[\"}]|\\[\\s*+(?:[\\[{\"\\]]|-?[\\d.]++\\s*+[,\\]])");
    private static final Pattern XML_START = Pattern.compile("<(?:\\?xml|rss|feed|rdf:rdf|urlset|sitemapindex)\\b");

    /** Servers mislabel feeds, and saved pages have no label, so what the page starts with counts first. */
    static Format of(String start, @Nullable String contentType, String path) {
        String text = start.stripLeading().toLowerCase(Locale.ROOT);
        String type = contentType == null ? "" : contentType.toLowerCase(Locale.ROOT);
        if (text.startsWith("<")) {
            boolean xml = XML_START.matcher(text).lookingAt() || type.contains("xml");
            return xml && !text.contains("<html") && !text.contains("<!doctype html") ? XML : HTML;
        } else if (JSON_START.matcher(text).lookingAt() || type.contains("json")) {
            return JSON;
        }
        String heading = text.lines().findFirst().orElse("");
        boolean tabular = !type.contains("html") && !text.contains("<") && Table.separator(heading) != 0;
        return tabular || type.contains("csv") || path.endsWith(".csv") || path.endsWith(".tsv") ? CSV : HTML;
    }
}
