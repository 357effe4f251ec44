package dev.trawl.app.web;

import dev.trawl.app.options.SearchOptions;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.sites.internal.Filter;
import dev.trawl.sites.internal.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the form can ask for, as a command for a POSIX shell. */
final class CommandText {
    private CommandText() {}

    static String of(SearchRequest request, Site site, String siteName, boolean demo) {
        List<String> words = new ArrayList<>(List.of("trawl", "search"));
        if (demo) {
            words.add("--demo");
        }
        option(words, "--site", siteName.equals(SearchOptions.DEFAULT_SITE) ? null : siteName);
        request.getUrls().forEach(url -> option(words, "--url", url));
        for (Filter filter : site.filters()) {
            String value = request.getFilters().get(filter.name());
            if (!filter.isSwitch()) {
                option(words, filter.flag(), value);
            } else if ("true".equals(value)) {
                words.add(filter.flag());
            } else if (value != null && filter.negatable()) {
                words.add("--no-" + filter.flag().substring(2));
            }
        }
        option(words, "--pages", Objects.equals(request.getPages(), 0) ? "all" : request.getPages());
        option(words, "--max-listings", request.getMaxListings());
        if (request.getDetails()) {
            words.add("--details");
        }
        option(words, "--track", request.getTrack());
        option(words, "-o", site.name() + ".csv");
        return String.join(" ", words);
    }

    private static void option(List<String> words, String flag, @Nullable Object value) {
        if (value != null) {
            String text = value.toString();
            String quoted = text.matches("[\\w.,:/@%+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
            words.add(flag + (text.startsWith("-") ? "=" : " ") + quoted);
        }
    }
}
