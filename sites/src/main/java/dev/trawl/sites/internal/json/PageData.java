package dev.trawl.sites.internal.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import dev.trawl.sites.internal.yaml.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** A page's {@code data}: the places where its JSON may be, tried in order. No DOM is built. */
public final class PageData {
    /** Each try may read the rest of the page, so their number is bounded. */
    private static final int MAX_TRIES = 8;

    /** The JSON, or why there is none. */
    public sealed interface Result {}

    public record Found(Object json) implements Result {}

    public record Missing(String reason) implements Result {}

    private record Source(Embedding embedding, JsonPath path) {
        String description() {
            return path.steps().isEmpty() ? embedding.description() : path.text() + " in " + embedding.description();
        }
    }

    private final List<Source> sources = new ArrayList<>();

    public PageData(Node node) {
        for (Node source : node.items()) {
            source.allowing("script", "assigned", "json");
            sources.add(new Source(
                    Embedding.read(source),
                    source.find("json").map(JsonPath::read).orElse(JsonPath.ROOT)));
        }
        if (sources.isEmpty()) {
            throw node.error("name at least one place where the page's data is.");
        }
    }

    /** The first value that is complete, or failing that the first that holds anything at all. */
    public Result read(Bytes page, Projection projection, Predicate<Object> complete) {
        Result best = null;
        for (Source source : sources) {
            Embedding embedding = source.embedding();
            int tries = 0;
            for (int mention = page.indexOf(embedding.name(), 0);
                    mention >= 0 && tries < MAX_TRIES;
                    mention = page.indexOf(embedding.name(), mention + 1)) {
                int opening = embedding.opening(page, mention);
                if (opening < 0) {
                    continue;
                }
                tries++;
                try {
                    Object json = JsonStream.read(page, opening, source.path(), projection);
                    if (json != null && complete.test(json)) {
                        return new Found(json);
                    } else if (best == null && json instanceof Map<?, ?> members && !members.isEmpty()) {
                        best = new Found(json);
                    }
                } catch (IOException e) {
                    best = best != null ? best : new Missing(source.description() + Faults.describe(e));
                }
            }
        }
        if (best != null) {
            return best;
        }
        return new Missing("looked for "
                + String.join(
                        ", and for ", sources.stream().map(Source::description).toList()));
    }

    /** Apart, so that reading a definition loads none of Jackson. */
    private static final class Faults {
        static String describe(IOException e) {
            if (e instanceof StreamConstraintsException) {
                return " is nested too deeply, or holds a value that is too long";
            }
            return e instanceof JsonProcessingException
                    ? " is cut short or is not JSON"
                    : " is too large: " + e.getMessage();
        }
    }
}
