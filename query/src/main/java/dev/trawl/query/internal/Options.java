package dev.trawl.query.internal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A query's options as they were typed. Immutable. */
public final class Options {
    private static final Set<String> ON = Set.of("", "true", "1", "yes", "on");
    private static final Set<String> OFF = Set.of("false", "0", "no", "off");

    private final Map<Option, List<String>> values;
    private final @Nullable Dsl dsl;

    private Options(Map<Option, List<String>> values, @Nullable Dsl dsl) {
        this.values = values;
        this.dsl = dsl;
    }

    public static Options of(Map<String, List<String>> parameters) {
        Options options = new Options(Map.of(), null);
        for (Map.Entry<String, List<String>> parameter : parameters.entrySet()) {
            Option option = Option.named(parameter.getKey());
            if (!option.repeatable && parameter.getValue().size() > 1) {
                throw new IllegalArgumentException(option.flag() + " is given twice. Give it once.");
            }
            for (String value : parameter.getValue()) {
                options = options.with(option.key(), value);
            }
        }
        return options;
    }

    /** An empty value, as a form sends for an empty box, is no value. */
    public Options with(String name, String typed) {
        Option option = Option.named(name);
        String value = typed.strip();
        if (option.label.isEmpty()) {
            String word = value.toLowerCase(Locale.ROOT);
            if (!ON.contains(word) && !OFF.contains(word)) {
                throw option.wrong(value, "true or false");
            }
            value = String.valueOf(ON.contains(word));
        }
        List<String> all = new ArrayList<>(option.repeatable ? all(option) : List.of());
        if (!value.isEmpty()) {
            all.add(value);
        }
        Map<Option, List<String>> changed = new EnumMap<>(Option.class);
        changed.putAll(values);
        changed.put(option, List.copyOf(all));
        return new Options(changed, dsl);
    }

    public Options withDsl(String json, Map<String, String> parameters) {
        return new Options(values, Dsl.read(json, parameters));
    }

    Options withRendered(ObjectNode request) {
        return new Options(values, new Dsl(request, false));
    }

    Options without(Option... unwanted) {
        Map<Option, List<String>> changed = new HashMap<>(values);
        Arrays.stream(unwanted).forEach(changed::remove);
        return new Options(changed, dsl);
    }

    @Nullable
    Dsl dsl() {
        return dsl;
    }

    /** Whether it was given, and for a switch, whether it is on. */
    public boolean has(Option option) {
        return !all(option).isEmpty() && !(option.label.isEmpty() && get(option).equals("false"));
    }

    public boolean hasFigures() {
        return has(Option.FACET) || has(Option.RANGES) || has(Option.STATS) || has(Option.HISTOGRAM);
    }

    /** Whether the order or a filter names this field. */
    public boolean concerns(String field) {
        Pattern named = Pattern.compile(Pattern.quote(field) + "\\b");
        return Stream.concat(items(Option.SORT).stream(), all(Option.WHERE).stream())
                .anyMatch(item -> named.matcher(item).lookingAt());
    }

    /** Highlights are made unless they are turned off. */
    boolean highlights() {
        return !get(Option.HIGHLIGHT).equals("false");
    }

    /** Empty if it was not given. */
    String get(Option option) {
        return all(option).isEmpty() ? "" : all(option).get(0);
    }

    List<String> all(Option option) {
        return values.getOrDefault(option, List.of());
    }

    /** Every value, split at its commas. */
    List<String> items(Option option) {
        return all(option).stream()
                .flatMap(value -> Arrays.stream(value.split(",", -1)))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    int whole(Option option, int otherwise) {
        if (has(option) && !get(option).matches("\\d{1,9}")) {
            throw option.wrong(get(option), "a whole number, 0 or more");
        }
        return has(option) ? Integer.parseInt(get(option)) : otherwise;
    }

    /** Refuses options that contradict each other or lack another, which needs no index. */
    public void check() {
        refuse(Option.SYNTAX, Option.PHRASE, Option.PREFIX, Option.FUZZY);
        refuse(Option.PHRASE, Option.FUZZY, Option.ANY, Option.MIN_MATCH);
        need(Option.WITHIN, Option.NEAR);
        need(Option.BY, Option.STATS);
        whole(Option.FROM, 0);
        whole(Option.SIZE, 0);
        if (has(Option.MIN_MATCH) && !get(Option.MIN_MATCH).matches("[1-9]\\d{0,2}|([1-9]\\d?|100)%")) {
            throw Option.MIN_MATCH.wrong(get(Option.MIN_MATCH), "a number of words such as 2, or a share such as 75%");
        }
        if (has(Option.MIN_SCORE) && !get(Option.MIN_SCORE).matches("\\d{1,9}(\\.\\d+)?|\\.\\d+")) {
            throw Option.MIN_SCORE.wrong(get(Option.MIN_SCORE), "a number, 0 or more");
        }
        Place.of(this);
    }

    private void refuse(Option option, Option... others) {
        for (Option other : others) {
            if (has(option) && has(other)) {
                throw new IllegalArgumentException(
                        option.flag() + " and " + other.flag() + " do not go together. Leave one out.");
            }
        }
    }

    private void need(Option option, Option needed) {
        if (has(option) && !has(needed)) {
            throw new IllegalArgumentException(option.flag() + " needs " + needed.flag() + " " + needed.label + ".");
        }
    }
}
