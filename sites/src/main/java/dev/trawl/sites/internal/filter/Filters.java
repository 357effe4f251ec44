package dev.trawl.sites.internal.filter;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Filter;
import dev.trawl.sites.internal.yaml.Node;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** A definition's {@code filters}, and the rules that hold between them. */
final class Filters {
    private final Map<String, DeclaredFilter> byName = new LinkedHashMap<>();

    Filters(Map<String, Node> nodes) {
        nodes.forEach((name, node) -> byName.put(name, DeclaredFilter.read(name, node)));
        nodes.forEach((name, node) -> checkDeclaration(get(name), node));
    }

    private void checkDeclaration(DeclaredFilter filter, Node node) {
        node.find("up_to").ifPresent(upper -> upper.oneOf("number filter", namesOf(Amounts.class)));
        node.find("only").ifPresent(this::choices);
        if (filter.otherwise() != null) {
            try {
                filter.parse(filter.otherwise());
            } catch (BadInputException e) {
                throw node.get("default").error(Objects.toString(e.getMessage()));
            }
        }
    }

    /** Reads a mapping from choice filters to one of their values, and gives the values as they are sent. */
    Map<String, String> choices(Node node) {
        Map<String, String> sent = new LinkedHashMap<>();
        node.allowing(namesOf(Choices.class)).members().forEach((name, value) -> {
            FilterType type = get(name).type();
            sent.put(name, type.parse(value.oneOf("value", type.choices())).text());
        });
        return sent;
    }

    private List<String> namesOf(Class<? extends FilterType> type) {
        return all().stream()
                .filter(each -> type.isInstance(each.type()))
                .map(DeclaredFilter::name)
                .toList();
    }

    Set<String> names() {
        return byName.keySet();
    }

    Collection<DeclaredFilter> all() {
        return byName.values();
    }

    DeclaredFilter get(String name) {
        DeclaredFilter filter = byName.get(name);
        if (filter == null) {
            List<String> flags =
                    all().stream().map(DeclaredFilter::shown).map(Filter::flag).toList();
            String flag = "--" + name.replace('_', '-');
            throw new BadInputException(
                    flags.contains(flag)
                            ? "Write the filter \"" + name + "\" as \"" + name.replace('-', '_') + "\"."
                            : "Unknown filter " + flag + " (\"" + name + "\"). " + Nearest.hint(flag, flags));
        }
        return filter;
    }

    /** Checks each value, and puts reversed bounds in order. */
    Map<String, Setting> settle(Map<String, String> typed, boolean withDefaults, List<String> warnings) {
        Map<String, Setting> settings = new HashMap<>();
        typed.forEach((name, value) -> settings.put(name, get(name).parse(value)));
        for (DeclaredFilter filter : all()) {
            if (withDefaults && filter.otherwise() != null && !settings.containsKey(filter.name())) {
                settings.put(filter.name(), filter.parse(filter.otherwise()));
            }
        }
        for (DeclaredFilter filter : all()) {
            String upper = filter.upTo();
            if (upper != null
                    && settings.get(filter.name()) instanceof Setting.Amount low
                    && settings.get(upper) instanceof Setting.Amount high
                    && low.number().compareTo(high.number()) > 0) {
                settings.put(filter.name(), filter.parse(high.text()));
                settings.put(upper, get(upper).parse(low.text()));
                warnings.add(filter.flag() + " " + low.text() + " is above "
                        + get(upper).flag() + " " + high.text() + ", so the two were swapped.");
            }
        }
        return settings;
    }

    /** Refuses a filter that does not go with a choice. {@code sent} has the choices that are known, as sent. */
    void checkScope(DeclaredFilter filter, Setting setting, Map<String, String> sent) {
        boolean negated = setting instanceof Setting.Switched switched && !switched.on();
        if (negated && !filter.shown().negatable()) {
            return;
        }
        filter.only().forEach((name, needed) -> {
            Optional<String> chosen = ((Choices) get(name).type()).nameOf(sent.get(name));
            if (chosen.isPresent() && !chosen.get().equals(needed)) {
                throw new BadInputException((negated ? "--no-" + filter.flag().substring(2) : filter.flag())
                        + " needs " + get(name).flag() + " " + needed + ", and this search's " + name + " is "
                        + chosen.get() + ".");
            }
        });
    }
}
