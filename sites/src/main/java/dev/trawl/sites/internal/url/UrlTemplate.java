package dev.trawl.sites.internal.url;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A URL whose path or query holds filters' values, as {@code {name}}. It can be filled in, and read back from a URL. */
public final class UrlTemplate {
    private static final Pattern SLOT = Pattern.compile("\\{(\\w+)\\}");

    private final Url url;
    private final List<String> literals = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Pattern path;
    /** The parameters whose values hold slots. */
    private final Map<String, String> params = new LinkedHashMap<>();

    public UrlTemplate(Node node, Collection<String> filters) {
        url = Url.parse(node.text())
                .orElseThrow(() -> node.error("expected a URL that starts with http:// or https://."));
        Query query = url.parameters();
        for (String param : query.names()) {
            String value = query.first(param);
            if (value != null && !slotsIn(value).isEmpty()) {
                slotsIn(value).forEach(name -> check(name, node, filters));
                params.put(param, value);
            }
        }
        Matcher slot = Pattern.compile("%7B(\\w+)%7D").matcher(url.path());
        int end = 0;
        while (slot.find()) {
            check(slot.group(1), node, filters);
            literals.add(url.path().substring(end, slot.start()));
            names.add(slot.group(1));
            end = slot.end();
        }
        literals.add(url.path().substring(end));
        path = Pattern.compile(
                String.join("([^/]+)", literals.stream().map(Pattern::quote).toList()));
    }

    private static void check(String name, Node node, Collection<String> filters) {
        if (!filters.contains(name)) {
            throw node.error("unknown filter \"" + name + "\". " + Nearest.hint(name, filters));
        }
    }

    private static List<String> slotsIn(String text) {
        List<String> slots = new ArrayList<>();
        for (Matcher slot = SLOT.matcher(text); slot.find(); ) {
            slots.add(slot.group(1));
        }
        return slots;
    }

    /** Whether a filter has a slot, in the path or in the query. */
    public boolean uses(String filter) {
        return names.contains(filter)
                || params.values().stream().anyMatch(value -> slotsIn(value).contains(filter));
    }

    /** The template's own query, filled in. A parameter none of whose filters has a value is left out. */
    public Query query(Map<String, String> values) {
        Query query = url.parameters();
        params.keySet().stream().filter(param -> !isAsked(param, values)).forEach(param -> query.set(param, ""));
        return fill(query, values);
    }

    /** Sets, in any query, the template's parameters whose filters have a value. */
    public Query fill(Query query, Map<String, String> values) {
        params.forEach((param, written) -> {
            if (isAsked(param, values)) {
                StringBuilder filled = new StringBuilder();
                int end = 0;
                for (Matcher slot = SLOT.matcher(written); slot.find(); end = slot.end()) {
                    filled.append(written, end, slot.start()).append(values.getOrDefault(slot.group(1), ""));
                }
                query.set(param, filled.append(written.substring(end)).toString());
            }
        });
        return query;
    }

    private boolean isAsked(String param, Map<String, String> values) {
        return slotsIn(params.getOrDefault(param, "")).stream().anyMatch(values::containsKey);
    }

    /** The URL with its slots unfilled, which serves for its origin and query. */
    public Url url() {
        return url;
    }

    /** The filters in the path. */
    public List<String> names() {
        return names;
    }

    public String path(Map<String, String> values) {
        StringBuilder filled = new StringBuilder(literals.get(0));
        for (int i = 0; i < names.size(); i++) {
            String value = values.get(names.get(i));
            String flag = "--" + names.get(i).replace('_', '-');
            if (value == null) {
                throw new BadInputException(flag + " is needed: it is part of the site's URL.");
            }
            if (value.equals(".") || value.equals("..")) {
                throw new BadInputException(flag + ": \"" + value + "\" cannot be part of a URL's path.");
            }
            filled.append(Percent.encode(value)).append(literals.get(i + 1));
        }
        return filled.toString();
    }

    /** The values that give this URL's path, on whatever host. */
    public Optional<Map<String, String>> match(Url other) {
        if (!other.path().endsWith(literals.get(literals.size() - 1))) {
            return Optional.empty();
        }
        Matcher matcher = path.matcher(other.path());
        if (!matcher.matches()) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            values.put(names.get(i), Percent.decode(matcher.group(i + 1)));
        }
        return Optional.of(values);
    }
}
