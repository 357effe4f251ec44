package dev.trawl.sites.internal.filter;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The type {@code choice}: a table from what people type, in any letter case or spacing, to what the site is sent. */
final class Choices implements FilterType {
    private final Map<String, String> values;
    private final Map<String, String> byKey = new HashMap<>();

    Choices(Node node) {
        values = node.get("values").pairs();
        values.values().forEach(sent -> byKey.put(key(sent), sent));
        values.forEach((name, sent) -> byKey.put(key(name), sent));
        node.find("aliases")
                .ifPresent(aliases -> aliases.members()
                        .forEach((alias, name) ->
                                byKey.put(key(alias), values.get(name.oneOf("value", values.keySet())))));
    }

    /** Equal for spellings that mean the same. */
    static String key(String text) {
        BigDecimal number = Amounts.plain(text);
        if (number != null) {
            return "=" + number.stripTrailingZeros().toPlainString();
        }
        StringBuilder key = new StringBuilder();
        for (char c : text.toLowerCase(Locale.ROOT).replace("&", "and").toCharArray()) {
            if (" -_.'’".indexOf(c) < 0) {
                key.append(c);
            }
        }
        return key.toString();
    }

    @Nullable
    String find(String typed) {
        return byKey.get(key(typed));
    }

    List<String> sent() {
        return values.values().stream().distinct().toList();
    }

    /** What people call a value that the site is sent. */
    Optional<String> nameOf(@Nullable String sent) {
        for (Map.Entry<String, String> value : values.entrySet()) {
            if (value.getValue().equals(sent)) {
                return Optional.of(value.getKey());
            }
        }
        return Optional.empty();
    }

    @Override
    public Setting parse(String typed) {
        String sent = find(typed);
        if (sent != null) {
            return new Setting.Value(sent);
        }
        Optional<String> nearest = Amounts.plain(typed) == null ? Nearest.to(typed, choices()) : Optional.empty();
        throw new BadInputException("unknown value \"" + typed + "\". "
                + nearest.map(name -> "Did you mean \"" + name + "\"? ").orElse("")
                + "Choose from: " + String.join(", ", choices()) + ".");
    }

    @Override
    public String label() {
        return "VALUE";
    }

    @Override
    public List<String> choices() {
        return List.copyOf(values.keySet());
    }
}
