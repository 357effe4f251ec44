package dev.trawl.schemas.internal.index;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;

/** Reads the error objects of whole requests and of bulk items. */
public final class IndexErrors {
    private static final int MAX_REASON = 500;
    private static final Set<String> PASSING = Set.of("cluster_block_exception", "index_closed_exception");

    private IndexErrors() {}

    public static boolean isPassing(int status, JsonNode error) {
        return status >= 500
                || status == 408
                || status == 429
                || PASSING.contains(error.path("type").asText());
    }

    /** The most telling reason, and the deepest cause if that adds to it. */
    public static String reason(JsonNode error) {
        String reason = error.isTextual()
                ? error.asText()
                : error.at("/root_cause/0/reason").asText(error.path("reason").asText(""));
        JsonNode cause = error.has("failed_shards") ? error.at("/failed_shards/0/reason") : error;
        while (cause.has("caused_by")) {
            cause = cause.path("caused_by");
        }
        String deepest = cause.path("reason").asText("");
        return shortened(reason) + (reason.contains(deepest) ? "" : ": " + shortened(deepest));
    }

    private static String shortened(String text) {
        String line = text.replaceAll("[\\p{Cc}\\s]+", " ");
        return line.length() > MAX_REASON ? line.substring(0, MAX_REASON) + "..." : line;
    }
}
