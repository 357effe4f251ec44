package dev.trawl.app.web;

import dev.trawl.query.ListingIndex;
import dev.trawl.query.Query;
import io.javalin.http.Context;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Searches the index, with the options of {@code trawl query} as parameters. */
record QueryApi(@Nullable ListingIndex index) {
    private static final Pattern OPTION = Pattern.compile("--([a-z][a-z-]*)");

    void search(Context request) {
        answer(request, ListingIndex::search);
    }

    void suggest(Context request) {
        answer(request, (listings, query) -> Map.of("suggestions", listings.suggest(query)));
    }

    private void answer(Context request, BiFunction<ListingIndex, Query, Object> asker) {
        if (index == null) {
            throw new ApiException(
                    404, null, "This server has no index. Start it with --index local, or an index's URL.");
        }
        // Each parameter is read alone first, so that an unknown one can be named.
        request.queryParamMap()
                .forEach((name, values) -> ApiException.blaming(name, () -> Query.of(Map.of(name, values))));
        try {
            Http.json(request, asker.apply(index, Query.of(request.queryParamMap())));
        } catch (IllegalArgumentException e) {
            Matcher option = OPTION.matcher(String.valueOf(e.getMessage()));
            throw new ApiException(400, option.find() ? option.group(1) : "q", String.valueOf(e.getMessage()));
        }
    }
}
