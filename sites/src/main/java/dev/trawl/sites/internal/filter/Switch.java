package dev.trawl.sites.internal.filter;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.url.Query;
import dev.trawl.sites.internal.yaml.Node;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The type {@code switch}. Each state adds a member to some comma-joined parameters, which switches may share.
 *
 * @param with by parameter, what the flag adds
 * @param without by parameter, what its --no- form adds
 */
record Switch(Map<String, String> with, Map<String, String> without) implements FilterType {
    static Switch read(Node node) {
        return new Switch(
                adds(node.get("with")), node.find("without").map(Switch::adds).orElse(Map.of()));
    }

    private static Map<String, String> adds(Node node) {
        if (!node.isMapping()) {
            throw node.error("expected a parameter and its value, as in {features: garden}.");
        }
        return node.pairs();
    }

    @Override
    public Setting parse(String typed) {
        return switch (typed.toLowerCase(Locale.ROOT)) {
            case "true" -> new Setting.Switched(true);
            case "false" -> new Setting.Switched(false);
            default -> throw new BadInputException("expected true or false, not \"" + typed + "\".");
        };
    }

    @Override
    public String label() {
        return "";
    }

    /** Sets one state, and takes out what a pasted URL has of the other. */
    void apply(boolean on, Query query) {
        (on ? without : with).forEach((name, member) -> {
            Set<String> members = query.members(name);
            if (members.remove(member)) {
                query.set(name, String.join(",", members));
            }
        });
        (on ? with : without).forEach((name, member) -> {
            Set<String> members = query.members(name);
            // A parameter that is itself a switch has one value, not a list.
            members.removeAll(Set.of("true", "false"));
            members.add(member);
            query.set(name, String.join(",", members));
        });
    }
}
