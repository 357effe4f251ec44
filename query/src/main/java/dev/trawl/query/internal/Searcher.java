package dev.trawl.query.internal;

import dev.trawl.query.Hit;
import dev.trawl.schemas.internal.index.IndexClient;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;

/** Runs queries on one index. It reads the mapping for each, since a sink may add fields at any time. */
public final class Searcher {
    private static final int MAX_COMPLETIONS = 8;

    private final Engine engine;

    public Searcher(IndexClient client) {
        engine = new Engine(client);
    }

    public Prepared prepare(Options options) {
        options.check();
        return new Prepared(options, engine);
    }

    /** Completes the last word from the words that it matches in the best hits. */
    public List<String> complete(Options options) {
        String text = options.get(Option.Q);
        MatchResult last = Text.WORD.matcher(text).results().reduce((a, b) -> b).orElse(null);
        if (last == null) {
            return List.of();
        }
        Options typing = options.without(
                        Option.SYNTAX,
                        Option.FUZZY,
                        Option.FROM,
                        Option.SORT,
                        Option.EXPLAIN,
                        Option.MIN_SCORE,
                        Option.FACET,
                        Option.RANGES,
                        Option.STATS,
                        Option.BY,
                        Option.HISTOGRAM,
                        Option.HIGHLIGHT)
                .with("prefix", "true")
                .with("size", "50");
        String start = last.group().toLowerCase(Locale.ROOT);
        Map<String, Long> counts = prepare(typing).page().hits().stream()
                .flatMap(hit -> hit.highlights().values().stream())
                .flatMap(List::stream)
                .filter(Hit.Segment::matched)
                .flatMap(segment -> Text.WORD.matcher(segment.text()).results())
                .map(word -> word.group().toLowerCase(Locale.ROOT))
                .filter(word -> word.startsWith(start))
                .collect(Collectors.groupingBy(word -> word, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_COMPLETIONS)
                .map(word -> text.substring(0, last.start()) + word.getKey())
                .toList();
    }
}
