package dev.trawl.sites.internal.filter;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.Transform;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.field.Shaping;
import dev.trawl.sites.internal.field.Transforms;
import dev.trawl.sites.internal.url.Percent;
import dev.trawl.sites.internal.yaml.Node;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The type {@code place}: a name in a table, a code, or any other name, which the site is asked about. */
final class Places implements FilterType {
    /** Put before a name, it sends the name to the site whatever the table holds. */
    private static final String INSIST = "name:";

    private static final int MAX_NAME_LENGTH = 100;

    private final Choices table;
    private final List<Shaping> codes;
    private final List<String> notTypos;
    private final @Nullable Transform spelling;

    Places(Node node) {
        table = new Choices(node);
        codes = node.find("codes").map(Node::items).orElse(List.of()).stream()
                .map(code -> Shaping.read(code.allowing(Shaping.KEYS)))
                .toList();
        Node lookup = node.get("lookup").allowing("url", "transform", "code", "not_typos");
        notTypos = lookup.find("not_typos").map(Node::texts).orElse(List.of());
        spelling = lookup.find("transform").map(Transforms::named).orElse(null);
    }

    @Override
    public Setting parse(String typed) {
        if (typed.regionMatches(true, 0, INSIST, 0, INSIST.length())) {
            return named(typed.substring(INSIST.length()).strip());
        }
        String known = table.find(typed);
        if (known != null) {
            return coded(known);
        }
        for (Shaping form : codes) {
            String code = form.apply(Percent.decode(typed));
            if (code != null) {
                return coded(code);
            }
        }
        Setting named = named(typed);
        Optional<String> meant = mistyped(Choices.key(typed));
        if (meant.isPresent()) {
            throw new BadInputException("unknown place \"" + typed + "\". Did you mean \"" + meant.get() + "\"? To ask"
                    + " the site for it as typed, write \"" + INSIST + typed + "\".");
        }
        return named;
    }

    private Setting coded(String code) {
        return new Setting.Coded(code, table.nameOf(code).flatMap(this::spelt));
    }

    private Optional<String> spelt(String name) {
        return spelling == null ? Optional.of(name) : spelling.apply(name);
    }

    private Setting named(String name) {
        boolean plausible = name.length() <= MAX_NAME_LENGTH
                && name.chars().anyMatch(Character::isLetter)
                && name.chars().allMatch(c -> Character.isLetterOrDigit(c) || " -_.,'’&()!".indexOf(c) >= 0);
        return Optional.of(name)
                .filter(unused -> plausible)
                .flatMap(this::spelt)
                .map(Setting.Named::new)
                .orElseThrow(() -> new BadInputException("\"" + name + "\" is neither a place's name nor its code."));
    }

    /**
     * The table's name that is one edit away. A slip seldom hits the first letter, where real places often differ
     * (Harrow, Jarrow), so those go to the site, as do the real neighbours that the definition lists.
     */
    private Optional<String> mistyped(String key) {
        if (notTypos.stream().map(Choices::key).anyMatch(key::equals)) {
            return Optional.empty();
        }
        return table.choices().stream()
                .filter(name -> Choices.key(name).regionMatches(0, key, 0, 1))
                .filter(name -> Nearest.distance(key, Choices.key(name)) == 1)
                .findFirst();
    }

    @Override
    public String label() {
        return "PLACE";
    }

    @Override
    public List<String> choices() {
        return table.choices();
    }
}
