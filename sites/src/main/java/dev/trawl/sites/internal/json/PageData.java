package dev.trawl.sites.internal.json;

import dev.trawl.sites.internal.content.Content;
import dev.trawl.sites.internal.content.ContentException;
import dev.trawl.sites.internal.yaml.Node;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A page's {@code data}: the places where its JSON may be, tried in order. */
public final class PageData {
    /** The JSON, or why there is none. */
    public sealed interface Result {}

    public record Found(Object json) implements Result {}

    public record Missing(String reason) implements Result {}

    private record Source(Embedding embedding, JsonPath path, boolean flattened) {
        String description() {
            return path.steps.isEmpty() ? embedding.description() : path.text() + " in " + embedding.description();
        }

        @Nullable
        Object read(Embedding.Place place, Projection projection) throws IOException {
            return flattened
                    ? path.in(Flattened.decode(
                            JsonStream.read(place.bytes(), place.opening(), JsonPath.ROOT, Projection.WHOLE)))
                    : JsonStream.read(place.bytes(), place.opening(), path, projection);
        }
    }

    private final List<Source> sources = new ArrayList<>();

    public PageData(Node node) {
        for (Node source : node.items()) {
            source.allowing("script", "assigned", "json", "flattened");
            sources.add(new Source(
                    Embedding.read(source),
                    source.find("json").map(JsonPath::read).orElse(JsonPath.ROOT),
                    source.flag("flattened")));
        }
        if (sources.isEmpty()) {
            throw node.error("name at least one place where the page's data is.");
        }
    }

    /** The JSON of a page that is nothing else. */
    public static Object response(Content page, Projection projection) {
        try {
            return Objects.requireNonNullElse(JsonStream.read(page.utf8(), 0, JsonPath.ROOT, projection), Map.of());
        } catch (IOException e) {
            throw new ContentException("The response" + Faults.describe(e) + ".");
        }
    }

    /** The first value that is complete, or failing that the first that holds anything at all. */
    public Result read(Content page, Projection projection, Predicate<Object> complete) {
        Result best = null;
        for (Source source : sources) {
            Embedding.Place place = null;
            for (int tries = 0; tries < Embedding.MAX_PLACES; tries++) {
                place = source.embedding().next(page, place, tries);
                if (place == null) {
                    break;
                }
                try {
                    Object json = source.read(place, projection);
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
}
