package dev.trawl.sites.internal.yaml;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One value in a definition. A scalar stays text until it is asked for as something else, so {@code no} and
 * {@code 1.0} are never changed by a guess. Every accessor refuses the wrong shape, naming the file, line and path.
 */
public final class Node {
    private static final int MAX_PATTERN_LENGTH = 1000;

    /** Where a value was written. */
    record Position(String source, int line, String path) {
        BadInputException error(String message) {
            return new BadInputException(source + ":" + line + ": " + (path.isEmpty() ? "" : path + ": ") + message);
        }
    }

    private final Position position;
    private final @Nullable String text;
    private final @Nullable List<Node> items;
    private final @Nullable Map<String, Node> members;

    Node(Position position, @Nullable String text, @Nullable List<Node> items, @Nullable Map<String, Node> members) {
        this.position = position;
        this.text = text;
        this.items = items;
        this.members = members;
    }

    public BadInputException error(String message) {
        return error(message, Blame.Kind.VALUE, null);
    }

    private BadInputException error(String message, Blame.Kind kind, @Nullable String word) {
        BadInputException error = position.error(message);
        error.initCause(new Blame(position, kind, word));
        return error;
    }

    Position position() {
        return position;
    }

    /** The same value where an alias names it. */
    Node at(Position alias) {
        return new Node(alias, text, items, members);
    }

    public boolean isText() {
        return text != null;
    }

    public boolean isMapping() {
        return members != null;
    }

    public String text() {
        if (text == null || text.isBlank()) {
            throw error(text == null ? "expected one value, not a list or a mapping." : "the value is missing.");
        }
        return text;
    }

    /** Text that may be blank, as a separator is. */
    public String verbatim() {
        return text != null ? text : text();
    }

    /** Other text, whose mistakes are reported at this place. */
    public Node withText(String other) {
        return new Node(position, other, null, null);
    }

    /** The items of a list; any other value is a list of one. */
    public List<Node> items() {
        return items == null ? List.of(this) : items;
    }

    public List<String> texts() {
        return items().stream().map(Node::text).toList();
    }

    /** The members of a mapping, in the order written. */
    public Map<String, Node> members() {
        if (members == null) {
            throw error("expected a mapping of the form \"key: value\".");
        }
        return members;
    }

    /** A mapping of text to text. In a list, each item maps to itself. */
    public Map<String, String> pairs() {
        Map<String, String> pairs = new LinkedHashMap<>();
        if (isMapping()) {
            members().forEach((key, value) -> pairs.put(key, value.text()));
        } else {
            texts().forEach(value -> pairs.put(value, value));
        }
        return pairs;
    }

    public Node allowing(String... keys) {
        return allowing(List.of(keys));
    }

    /** This mapping, once it is known to have no other keys. */
    public Node allowing(Collection<String> keys) {
        members().forEach((key, value) -> {
            if (!keys.contains(key)) {
                throw value.error(
                        "unknown key \"" + key + "\". " + Nearest.hint(key, keys),
                        Blame.Kind.KEY,
                        Nearest.to(key, keys).orElse(null));
            }
        });
        return this;
    }

    public Optional<Node> find(String key) {
        return Optional.ofNullable(members().get(key));
    }

    public Node get(String key) {
        return find(key).orElseThrow(() -> error("\"" + key + "\" is missing.", Blame.Kind.MISSING, key));
    }

    public @Nullable String textAt(String key) {
        return find(key).map(Node::text).orElse(null);
    }

    /** Whether the key is there and true. */
    public boolean flag(String key) {
        return find(key)
                .map(value -> value.oneOf("value", List.of("true", "false")).equals("true"))
                .orElse(false);
    }

    public String oneOf(String what, Collection<String> words) {
        if (!words.contains(text())) {
            throw error(
                    "unknown " + what + " \"" + text() + "\". " + Nearest.hint(text(), words),
                    Blame.Kind.VALUE,
                    Nearest.to(text(), words).orElse(null));
        }
        return text();
    }

    public BigDecimal number() {
        if (!text().matches("-?\\d{1,18}(\\.\\d{1,9})?")) {
            throw error("expected a number, not \"" + text() + "\".");
        }
        return new BigDecimal(text());
    }

    public int integer(int min, int max) {
        if (!text().matches("\\d{1,9}") || Integer.parseInt(text()) < min || Integer.parseInt(text()) > max) {
            throw error("expected a whole number from " + min + " to " + max + ", not \"" + text() + "\".");
        }
        return Integer.parseInt(text());
    }

    /** An RE2 pattern, which runs in linear time whatever it is given. */
    public Pattern pattern() {
        if (text().length() > MAX_PATTERN_LENGTH) {
            throw error("a pattern may have at most " + MAX_PATTERN_LENGTH + " characters.");
        }
        if (Repeats.multiplyTooFar(text())) {
            throw error("the pattern's nested counts multiply to more than " + Repeats.MAX + ". Use * or + instead.");
        }
        try {
            return Pattern.compile(text());
        } catch (PatternSyntaxException e) {
            throw error("not a valid pattern: " + e.getDescription() + ".");
        }
    }
}
