package dev.trawl.sites.internal.url;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A URL whose path holds filters' values, as {@code {name}}. It can be filled in, and read back from a URL. */
public final class UrlTemplate {
    private final Url url;
    private final List<String> literals = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final Pattern path;

    public UrlTemplate(Node node, Collection<String> filters) {
        url = Url.parse(node.text())
                .orElseThrow(() -> node.error("expected a URL that starts with http:// or https://."));
        if (url.query().contains("%7B") && node.text().indexOf('{', node.text().indexOf('?')) >= 0) {
            throw node.error("a {filter} belongs in the path. To put it in the query, give the filter a \"param\".");
        }
        Matcher slot = Pattern.compile("%7B(\\w+)%7D").matcher(url.path());
        int end = 0;
        while (slot.find()) {
            if (!filters.contains(slot.group(1))) {
                throw node.error("unknown filter \"" + slot.group(1) + "\". " + Nearest.hint(slot.group(1), filters));
            }
            literals.add(url.path().substring(end, slot.start()));
            names.add(slot.group(1));
            end = slot.end();
        }
        literals.add(url.path().substring(end));
        path = Pattern.compile(
                String.join("([^/]+)", literals.stream().map(Pattern::quote).toList()));
    }

    /** The URL with its slots unfilled, which serves for its origin and query. */
    public Url url() {
        return url;
    }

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
