package dev.trawl.sites.internal.url;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A query being read or edited. Parameters that are not edited keep their place and their spelling. */
public final class Query {
    private record Parameter(String name, String written) {
        String value() {
            int equals = written.indexOf('=');
            return equals < 0 ? "" : decode(written.substring(equals + 1));
        }
    }

    private final List<Parameter> parameters = new ArrayList<>();

    Query(String text) {
        for (String written : text.split("&", -1)) {
            if (!written.isEmpty()) {
                int equals = written.indexOf('=');
                parameters.add(new Parameter(decode(equals < 0 ? written : written.substring(0, equals)), written));
            }
        }
    }

    public Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        parameters.forEach(parameter -> names.add(parameter.name()));
        return names;
    }

    /** The values given for a name, but for empty ones, which is how a form sends what was left unset. */
    public List<String> values(String name) {
        List<String> values = new ArrayList<>(1);
        for (Parameter parameter : parameters) {
            if (parameter.name().equals(name) && !parameter.value().isEmpty()) {
                values.add(parameter.value());
            }
        }
        return values;
    }

    public @Nullable String first(String name) {
        List<String> values = values(name);
        return values.isEmpty() ? null : values.get(0);
    }

    /** The members of a comma-joined parameter, over all its repeats. */
    public Set<String> members(String name) {
        Set<String> members = new LinkedHashSet<>();
        for (String value : values(name)) {
            members.addAll(List.of(value.split(",", -1)));
        }
        members.remove("");
        return members;
    }

    /** Gives a name exactly one value, or none if the value is empty. */
    public Query set(String name, String value) {
        int place = 0;
        while (place < parameters.size() && !parameters.get(place).name().equals(name)) {
            place++;
        }
        parameters.removeIf(parameter -> parameter.name().equals(name));
        if (!value.isEmpty()) {
            parameters.add(place, new Parameter(name, Percent.encode(name) + "=" + Percent.encode(value)));
        }
        return this;
    }

    public Query without(Predicate<String> name) {
        parameters.removeIf(parameter -> name.test(parameter.name()));
        return this;
    }

    /** Sorted by name. Repeats of one name keep their order, which a site may rely on. */
    String canonical() {
        List<Parameter> sorted = new ArrayList<>(parameters.size());
        for (Parameter parameter : parameters) {
            String[] parts = parameter.written().split("=", 2);
            String name = Percent.canonicalPart(parts[0]);
            sorted.add(new Parameter(name, parts.length == 1 ? name : name + "=" + Percent.canonicalPart(parts[1])));
        }
        sorted.sort(Comparator.comparing(Parameter::name));
        return join(sorted);
    }

    @Override
    public String toString() {
        return join(parameters);
    }

    private static String join(List<Parameter> parameters) {
        StringJoiner text = new StringJoiner("&");
        parameters.forEach(parameter -> text.add(parameter.written()));
        return text.toString();
    }

    private static String decode(String part) {
        return Percent.decode(part.replace('+', ' '));
    }
}
