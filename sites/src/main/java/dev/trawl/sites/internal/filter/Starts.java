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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a search's first URLs from a definition's {@code start} and {@code filters}. */
public final class Starts {
    /** A first URL, and its kind of page if the definition says. */
    public record First(Url url, @Nullable String kind) {}

    private final Filters filters;
    private final List<Start> starts = new ArrayList<>();
    private final Set<String> listParams = new LinkedHashSet<>();
    private final @Nullable Lookup lookup;

    public Starts(Node definition, List<String> kinds) {
        Map<String, Node> nodes = definition.find("filters").map(Node::members).orElse(Map.of());
        filters = new Filters(nodes);
        definition.find("start").ifPresent(list -> {
            list.items().forEach(node -> starts.add(Start.read(node, filters, kinds)));
            if (starts.isEmpty()) {
                throw list.error("give at least one URL.");
            }
        });
        Lookup found = null;
        for (Map.Entry<String, Node> entry : nodes.entrySet()) {
            DeclaredFilter filter = filters.get(entry.getKey());
            if (filter.type() instanceof Switch states) {
                listParams.addAll(states.with().keySet());
                listParams.addAll(states.without().keySet());
            } else if (filter.type() instanceof Places) {
                if (found != null || usual().size() != 1) {
                    throw entry.getValue().error("a place filter needs to be the only one, with one start URL.");
                }
                found = new Lookup(filter, entry.getValue(), usual().get(0).template(), filters);
            } else if (filter.param() == null) {
                if (starts.stream().noneMatch(start -> start.uses(filter.name()))) {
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

    /** The start URLs without their queries, and without a path that has slots. */
    public List<Url> bases() {
        return starts.stream()
                .map(Start::template)
                .map(start -> new Url(
                        start.url().scheme(),
                        start.url().host(),
                        start.names().isEmpty() ? start.url().path() : "/",
                        ""))
                .toList();
    }

    public @Nullable Lookup lookup() {
        return lookup;
    }

    /** The start that a URL is an instance of, on whatever host. */
    public Optional<First> like(Url url) {
        return startOf(url).map(start -> new First(url, start.kind()));
    }

    private Optional<Start> startOf(Url url) {
        return starts.stream()
                .filter(start -> start.template().match(url).isPresent())
                .findFirst();
    }

    private List<Start> usual() {
        return starts.stream().filter(start -> start.when().isEmpty()).toList();
    }

    /** The definition's own start URLs, with these filters and the defaults of the rest. */
    public List<First> build(Map<String, String> typed, List<String> warnings) {
        Map<String, Setting> all = filters.settle(typed, true, warnings);
        List<Start> chosen =
                starts.stream().filter(start -> start.isChosenBy(sent(all))).toList();
        List<First> firsts = new ArrayList<>();
        for (Start start : chosen.isEmpty() ? usual() : chosen) {
            start.refuseOthers(typed.keySet(), filters);
            Map<String, Setting> settings = new HashMap<>(all);
            settings.keySet().removeIf(name -> !start.takes(name));
            Map<String, String> sent = sent(settings);
            UrlTemplate template = start.template();
            if (lookup != null && template.names().contains(lookup.filter.name())) {
                placeInPath(lookup.filter, settings, sent);
            }
            String path = (lookup != null && isNamed(settings) ? lookup.byName : template).path(sent);
            Url url = template.url().withPath(path).with(apply(settings, sent, template.query(sent)));
            firsts.add(new First(url, start.kind()));
        }
        if (firsts.isEmpty()) {
            throw new BadInputException(
                    "This site's definition has no start URL for this search. Give one with --url, or a file of them with --urls.");
        }
        return firsts;
    }

    /** In a path, a place stands as its name in small letters, and is not also sent as a parameter. */
    private static void placeInPath(DeclaredFilter place, Map<String, Setting> settings, Map<String, String> sent) {
        Setting setting = settings.remove(place.name());
        if (setting != null) {
            Optional<String> name = setting instanceof Setting.Coded coded ? coded.name() : Optional.of(setting.text());
            sent.put(
                    place.name(),
                    name.orElseThrow(() -> new BadInputException(
                                    place.flag() + ": this search needs a place's name or postcode, not its code."))
                            .toLowerCase(Locale.ROOT));
        }
    }

    /** What puts only these filters on top of a pasted URL. */
    public Function<Url, First> amending(Map<String, String> typed, List<String> warnings) {
        Map<String, Setting> settings = filters.settle(typed, false, warnings);
        return url -> {
            Url joined = joinRepeats(url);
            Start start = startOf(url).orElse(null);
            return new First(
                    settings.isEmpty() ? joined : amend(joined, start, new HashMap<>(settings)),
                    start == null ? null : start.kind());
        };
    }

    /** The filter that a node names, as a way to divide results. */
    public Dimension dimension(Node name) {
        DeclaredFilter filter = filters.get(name.oneOf("filter", filters.names()));
        String param = filter.param();
        DeclaredFilter upper = filter.upTo() == null ? null : filters.get(filter.upTo());
        String upperParam = upper == null ? null : upper.param();
        if (param != null && filter.type() instanceof Choices choices) {
            return new Dimension.Values(param, choices.sent());
        }
        if (param == null
                || upperParam == null
                || !(filter.type() instanceof Amounts amounts)
                || !(amounts.whole() || amounts.money())) {
            throw name.error(
                    "name a choice, or the lower bound of whole numbers or money, that has a \"param\". A bound needs \"up_to\".");
        }
        return new Dimension.Range(param, upperParam, amounts.whole() ? 0 : 2, amounts.min(), amounts.max());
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

    private Url amend(Url url, @Nullable Start start, Map<String, Setting> settings) {
        Optional<Map<String, String>> inPath =
                start != null ? start.valuesIn(url) : lookup == null ? Optional.empty() : lookup.match(url);
        Map<String, String> sent = sent(settings);
        inPath.orElse(Map.of()).forEach((name, value) -> {
            String given = sent.putIfAbsent(name, value);
            if (given != null && !given.equals(value) && !(filters.get(name).type() instanceof Places)) {
                throw new BadInputException(
                        filters.get(name).flag() + " contradicts the URL " + url + ". Leave out one of the two.");
            }
        });
        Url base = url;
        if (start != null) {
            start.refuseOthers(settings.keySet(), filters);
            if (lookup != null && start.template().names().contains(lookup.filter.name())) {
                placeInPath(lookup.filter, settings, sent);
                base = url.withPath(start.template().path(sent));
            }
        }
        Query query = url.parameters();
        (start == null ? usual() : List.of(start))
                .forEach(each -> each.template().fill(query, sent));
        Url amended = base.with(apply(settings, sent, query));
        if (lookup == null || !settings.containsKey(lookup.filter.name())) {
            return amended;
        } else if (inPath.isPresent()) {
            return amended.withPath(
                    (isNamed(settings) ? lookup.byName : usual().get(0).template()).path(sent));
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
