package dev.trawl.query.internal;

import static dev.trawl.query.internal.Json.object;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The part of a query that scores: its words, and the fields that they are looked for in. */
final class Text {
    static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}\\p{M}]++(?:['’.][\\p{L}\\p{N}\\p{M}]++)*+");

    private static final Pattern WEIGHTED = Pattern.compile("([^^]+)(\\^\\d{1,4}(?:\\.\\d{1,4})?)?");
    /** The parts of the query-string syntax in which a colon names no field. */
    private static final Pattern QUOTED =
            Pattern.compile("\\\\.|\"(?:\\\\.|[^\"\\\\])*+\"|/(?:\\\\.|[^/\\\\])*+/|[\\[{][^\\]}]*+[\\]}]");

    private static final Pattern NAMED = Pattern.compile("(?<![^\\s(+!-])(?:_exists_:(\\w++)|(\\w++)(?:\\.\\w++)?:)");

    private final Options options;
    private final Mapping mapping;
    private final String text;
    private final Map<Field, String> weights = new LinkedHashMap<>();

    Text(Options options, Mapping mapping) {
        this.options = options;
        this.mapping = mapping;
        text = options.get(Option.Q);
        for (String item : options.items(Option.IN)) {
            Matcher parts = WEIGHTED.matcher(item);
            if (!parts.matches()) {
                throw Option.IN.wrong(item, "a field and perhaps its weight, such as title^3");
            }
            Field field = mapping.get(parts.group(1), Option.IN);
            if (!field.isAnalysed()) {
                throw new IllegalArgumentException(
                        "--in: " + field.name() + " holds no words to search. Use --where " + field.name() + "=VALUE.");
            }
            weights.put(field, parts.group(2) == null ? "" : parts.group(2));
        }
        if (weights.isEmpty()) {
            mapping.all().stream()
                    .filter(Field::isAnalysed)
                    .forEach(field -> weights.put(field, field.name().equals("title") ? "^3" : ""));
        }
    }

    Set<Field> fields() {
        return weights.keySet();
    }

    List<String> words() {
        return WORD.matcher(text).results().map(MatchResult::group).toList();
    }

    ObjectNode query() {
        if (options.has(Option.SYNTAX)) {
            return syntax();
        } else if (weights.isEmpty()) {
            return object("match_none", object());
        } else if (options.has(Option.PHRASE)) {
            ObjectNode phrase = match(text, "phrase", stemmed());
            return options.has(Option.PREFIX)
                    ? Json.anyOf(List.of(phrase, match(text, "phrase_prefix", plain(), "max_expansions", 200)))
                    : phrase;
        } else if ((options.has(Option.PREFIX) || options.has(Option.FUZZY)) && !words().isEmpty()) {
            return wordByWord();
        }
        // Each word may be in a different field.
        return needsAll()
                ? match(text, "cross_fields", stemmed(), "operator", "and")
                : match(text, "cross_fields", stemmed(), "minimum_should_match", least());
    }

    /** Matches the listings that have this word, in any form. */
    ObjectNode having(String word) {
        return Json.anyOf(List.of(match(word, "best_fields", stemmed()), match(word, "best_fields", plain())));
    }

    /** The engine's cross_fields allows neither typos nor prefixes, so each word gets a clause of its own. */
    private ObjectNode wordByWord() {
        List<String> words = words();
        List<ObjectNode> clauses = new ArrayList<>();
        for (String word : words) {
            boolean unfinished = options.has(Option.PREFIX) && clauses.size() == words.size() - 1;
            // A stop word is not required, unless it is all there is or may be the start of another word.
            String stopWord = needsAll() && !unfinished && words.size() > 1 ? "all" : "none";
            List<ObjectNode> forms = new ArrayList<>();
            forms.add(match(word, "best_fields", stemmed(), "zero_terms_query", stopWord));
            if (unfinished) {
                forms.add(match(word, "bool_prefix", plain(), "operator", "and"));
            }
            if (options.has(Option.FUZZY)) {
                forms.add(match(word, "best_fields", plain(), "fuzziness", "AUTO", "max_expansions", 10));
            }
            clauses.add(Json.anyOf(forms));
        }
        return object("bool", object("should", clauses, "minimum_should_match", needsAll() ? "100%" : least()));
    }

    private ObjectNode syntax() {
        // The engine takes an unknown field for one that nothing matches.
        Matcher named = NAMED.matcher(QUOTED.matcher(text).replaceAll("?"));
        while (named.find()) {
            String name = named.group(1) == null ? named.group(2) : named.group(1);
            if (!name.startsWith("_") && !name.equals("location")) {
                mapping.get(name, Option.SYNTAX);
            }
        }
        // Wildcards and patterns are not stemmed, so they need the plain fields.
        List<String> fields =
                Stream.concat(stemmed().stream(), plain().stream()).toList();
        ObjectNode query = object("query", text, "fields", fields, "type", "cross_fields");
        query.put("default_operator", needsAll() ? "and" : "or");
        if (options.has(Option.MIN_MATCH)) {
            query.put("minimum_should_match", least());
        }
        return object("query_string", query);
    }

    private boolean needsAll() {
        return !options.has(Option.ANY) && !options.has(Option.MIN_MATCH);
    }

    private String least() {
        return options.has(Option.MIN_MATCH) ? options.get(Option.MIN_MATCH) : "1";
    }

    private List<String> stemmed() {
        return fields().stream()
                .flatMap(field -> field.stemmed().stream().map(name -> name + weights.get(field)))
                .toList();
    }

    private List<String> plain() {
        return fields().stream()
                .map(field -> field.plain() + weights.get(field))
                .toList();
    }

    private static ObjectNode match(String words, String type, List<String> fields, Object... more) {
        ObjectNode match = object("query", words, "type", type, "fields", fields);
        match.setAll(object(more));
        return object("multi_match", match);
    }
}
