package dev.trawl.query.internal;

import static dev.trawl.query.internal.Json.object;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.trawl.query.Hit;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Asks the engine which words matched, and turns its marks into segments of the listing's own text. */
final class Highlights {
    // Unicode keeps these two noncharacters for a program's own use.
    private static final char OPEN = 0xFDD0;
    private static final char CLOSE = 0xFDD1;

    private Highlights() {}

    static ObjectNode request(Collection<Field> fields) {
        ObjectNode names = object();
        for (Field field : fields) {
            if (field.isAnalysed()) {
                field.stemmed().forEach(names::putObject);
                names.putObject(field.plain());
            }
        }
        return object(
                "pre_tags",
                List.of(String.valueOf(OPEN)),
                "post_tags",
                List.of(String.valueOf(CLOSE)),
                "number_of_fragments",
                0,
                "fields",
                names);
    }

    static Map<String, List<Hit.Segment>> read(JsonNode hit, Mapping mapping) {
        Map<String, List<Hit.Segment>> all = new LinkedHashMap<>();
        JsonNode marked = hit.path("highlight");
        if (marked.isEmpty()) {
            return all;
        }
        for (Field field : mapping.all()) {
            String text = Json.items(hit.path("_source").path(field.name())).stream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining("; "));
            BitSet matched = new BitSet();
            field.stemmed().forEach(name -> mark(text, marked.path(name), matched));
            mark(text, marked.path(field.plain()), matched);
            if (!matched.isEmpty()) {
                all.put(field.name(), segments(text, matched));
            }
        }
        return all;
    }

    private static void mark(String text, JsonNode fragments, BitSet matched) {
        int searched = 0;
        for (JsonNode fragment : fragments) {
            StringBuilder bare = new StringBuilder();
            BitSet inside = new BitSet();
            boolean open = false;
            String marked = fragment.asText();
            for (int i = 0; i < marked.length(); i++) {
                char c = marked.charAt(i);
                if (c == OPEN || c == CLOSE) {
                    open = c == OPEN;
                } else {
                    inside.set(bare.length(), open);
                    bare.append(c);
                }
            }
            // Text that holds the marks itself is not found, and so goes unmarked.
            int start = text.indexOf(bare.toString(), searched);
            if (start >= 0) {
                inside.stream().forEach(at -> matched.set(start + at));
                searched = start + bare.length();
            }
        }
    }

    private static List<Hit.Segment> segments(String text, BitSet matched) {
        List<Hit.Segment> segments = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            int change = matched.get(at) ? matched.nextClearBit(at) : matched.nextSetBit(at);
            int end = change < 0 ? text.length() : change;
            segments.add(new Hit.Segment(text.substring(at, end), matched.get(at)));
            at = end;
        }
        return List.copyOf(segments);
    }
}
