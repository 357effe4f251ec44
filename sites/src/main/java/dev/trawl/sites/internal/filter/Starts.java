package dev.trawl.sites.internal.filter;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Filter;
import dev.trawl.sites.internal.url.Query;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.url.UrlTemplate;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a search's first URLs from a definition's {@code start} and {@code filters}. */
public final class Starts {
    private final Filters filters;
    private final List<UrlTemplate> templates = new ArrayList<>();
    private final Set<String> listParams = new LinkedHashSet<>();
    private final @Nullable Lookup lookup;

    public Starts(Node definition) {
        Map<String, Node> nodes = definition.find("filters").map(Node::members).orElse(Map.of());
        filters = new Filters(nodes);
        definition.get("start").items().forEach(node -> templates.add(new UrlTemplate(node, filters.names())));
        if (templates.isEmpty()) {
            throw definition.get("start").error("give at least one URL.");
        }
        Lookup found = null;
        for (Map.Entry<String, Node> entry : nodes.entrySet()) {
            DeclaredFilter filter = filters.get(entry.getKey());
            if (filter.type() instanceof Switch states) {
                listParams.addAll(states.with().keySet());
                listParams.addAll(states.without().keySet());
            } else if (filter.type() instanceof Places) {
                if (found != null || templates.size() > 1) {
                    throw entry.getValue().error("a place filter needs to be the only one, with one start URL.");
                }
                found = new Lookup(filter, entry.getValue(), templates.get(0), filters);
            } else if (filter.param() == null) {
                if (templates.stream().noneMatch(template -> template.names().contains(filter.name()))) {
                    throw entry.getValue()
                            .error("give it a \"param\", or put {" + filter.name() + "} in the start URL.");
                }
            } else if (filter.shown().isList()) {
                listParams.add(filter.param());
            }
        }
        lookup = found;
    }

    public List<Filter> filters() {
        return filters.all().stream().map(DeclaredFilter::shown).toList();
    }

    /** The start URLs' origins. */
    public List<Url> origins() {
        return templates.stream()
                .map(template -> new Url(template.url().scheme(), template.url().host(), "/", ""))
                .toList();
    }

    public @Nullable Lookup lookup() {
        return lookup;
    }

    /** The definition's own start URLs, with these filters and the defaults of the rest. */
    public List<Url> build(Map<String, String> typed, List<String> warnings) {
        Map<String, Setting> settings = filters.settle(typed, true, warnings);
        Map<String, String> sent = sent(settings);
        List<Url> urls = new ArrayList<>();
        for (UrlTemplate template : templates) {
            String path = (lookup != null && isNamed(settings) ? lookup.byName : template).path(sent);
            urls.add(template.url()
                    .withPath(path)
                    .with(apply(settings, sent, template.url().parameters())));
        }
        return urls;
    }

    /** Pasted URLs, with only these filters put on top. */
    public List<Url> amend(List<Url> pasted, Map<String, String> typed, List<String> warnings) {
        Map<String, Setting> settings = filters.settle(typed, false, warnings);
        List<Url> urls = new ArrayList<>(pasted.size());
        for (Url url : pasted) {
            Url joined = joinRepeats(url);
            urls.add(settings.isEmpty() ? joined : amend(joined, settings));
        }
        return urls;
    }

    /** A site that wants a list as one parameter reads only one of its repeats. */
    private Url joinRepeats(Url url) {
        Query query = url.parameters();
        boolean changed = false;
        for (String param : listParams) {
            if (query.values(param).size() > 1) {
                query.set(param, String.join(",", query.members(param)));
                changed = true;
            }
        }
        return changed ? url.with(query) : url;
    }

    private Url amend(Url url, Map<String, Setting> settings) {
        Optional<Map<String, String>> inPath = templates.stream()
                .flatMap(template -> template.match(url).stream())
                .findFirst()
                .or(() -> lookup == null ? Optional.empty() : lookup.match(url));
        Map<String, String> sent = sent(settings);
        inPath.orElse(Map.of()).forEach((name, value) -> {
            String given = sent.putIfAbsent(name, value);
            if (given != null && !given.equals(value) && !(filters.get(name).type() instanceof Places)) {
                throw new BadInputException(
                        filters.get(name).flag() + " contradicts the URL " + url + ". Leave out one of the two.");
            }
        });
        Url amended = url.with(apply(settings, sent, url.parameters()));
        if (lookup == null || !settings.containsKey(lookup.filter.name())) {
            return amended;
        } else if (inPath.isPresent()) {
            return amended.withPath((isNamed(settings) ? lookup.byName : templates.get(0)).path(sent));
        } else if (isNamed(settings)) {
            throw new BadInputException(
                    lookup.filter.flag() + ": that name cannot be looked up from the URL " + url + ". Give its code.");
        }
        return amended;
    }

    private Query apply(Map<String, Setting> settings, Map<String, String> sent, Query query) {
        for (DeclaredFilter filter : filters.all()) {
            Setting setting = settings.get(filter.name());
            if (setting == null) {
                continue;
            }
            filters.checkScope(filter, setting, sent);
            if (filter.type() instanceof Switch states && setting instanceof Setting.Switched switched) {
                states.apply(switched.on(), query);
            } else if (filter.param() != null) {
                query.set(filter.param(), setting instanceof Setting.Named ? "" : setting.text());
            }
        }
        for (DeclaredFilter lower : filters.all()) {
            if (lower.upTo() != null && (settings.containsKey(lower.name()) || settings.containsKey(lower.upTo()))) {
                checkBounds(lower, filters.get(lower.upTo()), query);
            }
        }
        return query;
    }

    /** Typed bounds are in order by now, so a clash is between a flag and the URL, and swapping would be a guess. */
    private static void checkBounds(DeclaredFilter lower, DeclaredFilter upper, Query query) {
        BigDecimal low = lower.param() == null ? null : Amounts.plain(query.first(lower.param()));
        BigDecimal high = upper.param() == null ? null : Amounts.plain(query.first(upper.param()));
        if (low != null && high != null && low.compareTo(high) > 0) {
            throw new BadInputException("With the URL's own filters, " + lower.flag() + " " + low + " is above "
                    + upper.flag() + " " + high + ". Give both flags.");
        }
    }

    private static boolean isNamed(Map<String, Setting> settings) {
        return settings.values().stream().anyMatch(Setting.Named.class::isInstance);
    }

    private static Map<String, String> sent(Map<String, Setting> settings) {
        Map<String, String> sent = new HashMap<>();
        settings.forEach((name, setting) -> sent.put(name, setting.text()));
        return sent;
    }
}
