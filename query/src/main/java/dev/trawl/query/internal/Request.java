package dev.trawl.query.internal;

import static dev.trawl.query.internal.Json.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Makes the body of a search: which listings, in what order. Options add to a --dsl request, or override it. */
final class Request {
    private final Options options;
    private final Mapping mapping;
    private final @Nullable Place place;
    private final ObjectNode body;

    private Request(Options options, Mapping mapping) {
        this.options = options;
        this.mapping = mapping;
        place = Place.of(options);
        Dsl dsl = options.dsl();
        body = dsl == null ? object() : dsl.body().deepCopy();
    }

    static ObjectNode of(Options options, Mapping mapping, Text text) {
        return new Request(options, mapping).build(text);
    }

    private ObjectNode build(Text text) {
        List<Object> scoring = new ArrayList<>(Json.items(body.path("query")));
        if (options.has(Option.Q)) {
            scoring.add(text.query());
        }
        boolean ranked = !scoring.isEmpty();
        List<ObjectNode> filters = filters();
        if (!ranked) {
            scoring.add(object("match_all", object()));
        }
        boolean alone = scoring.size() == 1 && filters.isEmpty();
        body.set(
                "query",
                Json.tree(alone ? scoring.get(0) : object("bool", object("must", scoring, "filter", filters))));
        if (options.has(Option.MIN_SCORE)) {
            body.put("min_score", Double.parseDouble(options.get(Option.MIN_SCORE)));
        }
        // The engine allows rescore only with its own order.
        if (options.has(Option.SORT) || !(body.has("sort") || body.has("rescore"))) {
            body.set("sort", Json.tree(order(ranked)));
            body.put("track_scores", ranked);
        }
        body.put("from", options.whole(Option.FROM, whole("from", 0)));
        body.put("size", options.whole(Option.SIZE, whole("size", 10)));
        body.put("track_total_hits", true);
        if (options.has(Option.EXPLAIN)) {
            body.put("explain", true);
        }
        if (ranked && options.highlights()) {
            body.set("highlight", Highlights.request(options.has(Option.SYNTAX) ? mapping.all() : text.fields()));
        }
        return body;
    }

    private int whole(String name, int otherwise) {
        if (!body.hasNonNull(name)) {
            return otherwise;
        }
        String text = body.path(name).asText();
        if (!text.matches("\\d{1,9}")) {
            throw new IllegalArgumentException(
                    "--dsl: \"" + name + "\" is " + body.path(name) + ". Give a whole number, 0 or more.");
        }
        return Integer.parseInt(text);
    }

    private List<ObjectNode> filters() {
        List<ObjectNode> filters = new ArrayList<>();
        options.all(Option.WHERE).forEach(where -> filters.add(Where.filter(where, mapping)));
        for (String name : options.items(Option.HAS)) {
            filters.add(object(
                    "exists", object("field", mapping.get(name, Option.HAS).name())));
        }
        if (place != null && !mapping.isLocated()) {
            throw new IllegalArgumentException(
                    "--near needs listings with a latitude and a longitude, and this index has none.");
        } else if (place != null && place.within() != null) {
            filters.add(object("geo_distance", object("distance", place.within(), "location", place.point())));
        }
        return filters;
    }

    private List<ObjectNode> order(boolean ranked) {
        List<ObjectNode> keys = new ArrayList<>();
        options.items(Option.SORT).forEach(item -> keys.add(key(item)));
        if (keys.isEmpty() && ranked) {
            keys.add(key("_score"));
        } else if (keys.isEmpty() && place != null) {
            keys.add(key("_distance"));
        }
        // Ties are settled, so that pages neither overlap nor leave gaps.
        for (String name : List.of("site", "id")) {
            if (keys.stream().noneMatch(key -> key.has(name))) {
                keys.add(object(name, "asc"));
            }
        }
        return keys;
    }

    private ObjectNode key(String item) {
        String[] parts = item.split(":", 2);
        String name = parts[0];
        boolean score = !mapping.has(name) && name.matches("_?score");
        String direction = parts.length > 1 ? parts[1].toLowerCase(Locale.ROOT) : score ? "desc" : "asc";
        if (!direction.equals("asc") && !direction.equals("desc")) {
            throw Option.SORT.wrong(item, name + ":asc or " + name + ":desc");
        } else if (score) {
            return object("_score", direction);
        } else if (!mapping.has(name) && name.matches("_?distance(_km|_mi)?")) {
            if (place == null) {
                throw new IllegalArgumentException("--sort distance needs --near LAT,LON.");
            }
            if (direction.equals("desc")) {
                // The engine takes a listing with no place to be infinitely far, which would put it first.
                String script =
                        "doc['location'].size() == 0 ? -1 : doc['location'].arcDistance(params.lat, params.lon)";
                ObjectNode distance = object("source", script, "params", place.point());
                return object("_script", object("type", "number", "script", distance, "order", direction));
            }
            return object("_geo_distance", object("location", place.point(), "order", direction));
        }
        return object(mapping.get(name, Option.SORT).exact(), object("order", direction, "missing", "_last"));
    }
}
