package dev.trawl.query;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query's answer, as plain values that a JSON library can write as they are.
 *
 * @param total how many listings match, on all pages
 * @param fields the names of the hits' values, in order
 * @param didYouMean a respelling of text that found nothing
 * @param failures why the answer is incomplete, such as a shard that failed; empty when it is whole
 */
public record Results(
        long total,
        List<String> fields,
        List<Hit> hits,
        List<Figure> figures,
        @Nullable String didYouMean,
        List<String> failures) {}
