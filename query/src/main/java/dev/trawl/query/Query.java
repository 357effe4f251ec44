package dev.trawl.query;

import dev.trawl.query.internal.Options;
import java.util.List;
import java.util.Map;

/**
 * What to search for. Options have the names and values of the flags of {@code trawl query}, without the leading
 * hyphens. Immutable; an unknown option is an {@link IllegalArgumentException}.
 */
public final class Query {
    final Options options;

    private Query(Options options) {
        this.options = options;
    }

    /** Empty text matches every listing. */
    public static Query of(String text) {
        return of(Map.of("q", List.of(text)));
    }

    /** From parameters such as those of a URL, with the text under {@code q}. None reads a file or gives raw DSL. */
    public static Query of(Map<String, List<String>> parameters) {
        return new Query(Options.of(parameters));
    }

    /** As in {@code with("where", "bedrooms>=4")}. A repeatable option gains the value, and any other is replaced. */
    public Query with(String option, String value) {
        return new Query(options.with(option, value));
    }

    /** Turns a switch on, as in {@code with("fuzzy")}. */
    public Query with(String option) {
        return with(option, "true");
    }

    /** Starts from a request in the engine's own JSON, which may run scripts there: so take none from strangers. */
    public Query withDsl(String json, Map<String, String> parameters) {
        return new Query(options.withDsl(json, parameters));
    }
}
