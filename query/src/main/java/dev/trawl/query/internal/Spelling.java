package dev.trawl.query.internal;

import static dev.trawl.query.internal.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** "Did you mean": each word that no listing has gives way to the closest that one has. */
final class Spelling {
    private static final int MAX_WORDS = 10;

    private Spelling() {}

    static @Nullable String correct(Text text, Engine engine) {
        List<String> words = text.words();
        if (words.isEmpty() || words.size() > MAX_WORDS || text.fields().isEmpty()) {
            return null;
        }
        ObjectNode suggest = object("text", String.join(" ", words));
        for (Field field : text.fields()) {
            suggest.set(field.plain(), object("term", object("field", field.plain(), "size", 1, "min_word_length", 3)));
        }
        ObjectNode known = object(
                "filters", object("filters", words.stream().map(text::having).toList()));
        JsonNode reply = engine.search("", object("size", 0, "suggest", suggest, "aggs", object("known", known)));
        List<String> corrected = new ArrayList<>();
        for (String word : words) {
            JsonNode listings = reply.at("/aggregations/known/buckets").path(corrected.size());
            corrected.add(listings.path("doc_count").asLong() > 0 ? word : closest(word, reply.path("suggest")));
        }
        return corrected.equals(words) ? null : String.join(" ", corrected);
    }

    private static String closest(String word, JsonNode byField) {
        List<JsonNode> candidates = new ArrayList<>();
        for (JsonNode entries : byField) {
            for (JsonNode entry : entries) {
                if (entry.path("text").asText().equalsIgnoreCase(word)) {
                    entry.path("options").forEach(candidates::add);
                }
            }
        }
        return candidates.stream()
                .max(Comparator.comparingDouble(
                                (JsonNode candidate) -> candidate.path("score").asDouble())
                        .thenComparingLong(candidate -> candidate.path("freq").asLong()))
                .map(candidate -> candidate.path("text").asText())
                .orElse(word);
    }
}
