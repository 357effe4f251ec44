package dev.trawl.sites.internal.yaml;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node.Position;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds every mistake in a definition, though the compiler stops at the first. Each is mended with the word that was
 * meant or with a stand-in, or else cut out, and the definition is compiled again. What a repair causes is not reported.
 */
public final class Mistakes {
    /** The search stops at this many. */
    public static final int MAX = 100;

    private static final int MAX_ROUNDS = 10 * MAX;

    /** Between them they pass for a name, a selector, a pattern, a number, a URL, fields and a kind of page. */
    private static final List<String> STAND_INS =
            List.of("a", "1", "https://example.com/", "{url: a}", "{fields: {url: a}}");

    private interface Change {
        @Nullable
        Node apply(Node node);
    }

    private final Map<String, Integer> lines = new LinkedHashMap<>();
    private final Map<Position, Integer> standIns = new HashMap<>();
    private final Set<Position> lostMembers = new HashSet<>();
    private final Set<String> lostWords = new HashSet<>();

    private Mistakes() {}

    /** The messages, in the order of their lines; none if the definition compiles. */
    public static List<String> in(String text, String source, Consumer<Node> compiler) {
        Mistakes mistakes = new Mistakes();
        try {
            mistakes.search(
                    YamlReader.read(text, source, key -> mistakes.add(YamlReader.repeatedKey(key), key.line())),
                    compiler);
        } catch (BadInputException e) {
            mistakes.add(e, Integer.MAX_VALUE);
        }
        return mistakes.lines.entrySet().stream()
                .sorted(Comparator.comparing(Map.Entry::getValue))
                .map(Map.Entry::getKey)
                .limit(MAX)
                .toList();
    }

    private void add(BadInputException error, int line) {
        lines.put(String.valueOf(error.getMessage()), line);
    }

    private void search(Node written, Consumer<Node> compiler) {
        Node root = written;
        for (int round = 0; root != null && round < MAX_ROUNDS && lines.size() < MAX; round++) {
            try {
                compiler.accept(root);
                return;
            } catch (BadInputException e) {
                if (!(e.getCause() instanceof Blame blame)) {
                    throw e;
                }
                if (blame.position.line() < 0) {
                    root = repair(root, new Blame(inside(blame.position), Blame.Kind.VALUE, null));
                    continue;
                }
                if (!comesOfARepair(blame, String.valueOf(e.getMessage()))) {
                    add(e, blame.position.line());
                }
                // The keys of another version cannot be judged.
                boolean last = blame.position.path().equals("version");
                root = last ? null : repair(root, blame);
            }
        }
    }

    private boolean comesOfARepair(Blame blame, String message) {
        return blame.kind != Blame.Kind.KEY
                && (standIns.containsKey(blame.position)
                        || lostMembers.contains(blame.position)
                        || lostWords.stream()
                                .anyMatch(word ->
                                        message.contains('"' + word + '"') || message.contains('{' + word + '}')));
    }

    private @Nullable Node repair(Node root, Blame blame) {
        if (blame.kind == Blame.Kind.KEY) {
            return edit(root, blame, node -> node);
        }
        return edit(root, blame, node -> blame.kind == Blame.Kind.MISSING ? completed(node, blame) : replaced(blame));
    }

    private @Nullable Node completed(Node mapping, Blame blame) {
        Position at = mapping.position();
        Position added = new Position(at.source(), at.line(), at.path() + "." + blame.word);
        if (standIns.putIfAbsent(added, 1) != null) {
            return null;
        }
        Map<String, Node> members = new LinkedHashMap<>(mapping.members());
        members.put(Objects.requireNonNull(blame.word), new Node(added, STAND_INS.get(0), null, null));
        return new Node(at, null, null, members);
    }

    private @Nullable Node replaced(Blame blame) {
        int tried = standIns.getOrDefault(blame.position, 0);
        if (tried == STAND_INS.size()) {
            return null;
        }
        standIns.put(blame.position, tried + 1);
        return blame.word == null
                ? placed(YamlReader.read(STAND_INS.get(tried), "stand-in"), blame.position, inside(blame.position))
                : new Node(blame.position, blame.word, null, null);
    }

    private static Node placed(Node standIn, Position at, Position inner) {
        if (standIn.isText()) {
            return new Node(at, standIn.text(), null, null);
        }
        Map<String, Node> members = new LinkedHashMap<>();
        standIn.members().forEach((key, value) -> members.put(key, placed(value, inner, inner)));
        return new Node(at, null, null, members);
    }

    /** The members of a stand-in have its position with the line negated. This goes from either to the other. */
    private static Position inside(Position position) {
        return new Position(position.source(), -position.line(), position.path());
    }

    /** The tree with the blamed value changed, or without it where the change gives null. */
    private @Nullable Node edit(Node node, Blame blame, Change change) {
        if (node.position().equals(blame.position)) {
            return change.apply(node);
        } else if (node.isText()) {
            return node;
        } else if (node.isMapping()) {
            return editMembers(node, blame, change);
        }
        List<Node> items = new ArrayList<>();
        for (Node item : node.items()) {
            Node edited = edit(item, blame, change);
            if (edited == null) {
                lostMembers.add(node.position());
            } else {
                items.add(edited);
            }
        }
        return new Node(node.position(), null, items, null);
    }

    private Node editMembers(Node node, Blame blame, Change change) {
        Map<String, Node> members = new LinkedHashMap<>();
        node.members().forEach((key, value) -> {
            boolean misnamed = blame.kind == Blame.Kind.KEY && value.position().equals(blame.position);
            Node edited = misnamed ? null : edit(value, blame, change);
            if (edited != null) {
                members.put(key, edited);
            } else if (misnamed && blame.word != null && !node.members().containsKey(blame.word)) {
                members.put(blame.word, value);
            } else {
                lostMembers.add(node.position());
                if (!misnamed && isNamedElsewhere(node.position())) {
                    lostWords.add(key);
                }
            }
        });
        return new Node(node.position(), null, null, members);
    }

    /** Other parts of a definition refer to kinds of page, filters and fields by name. */
    private static boolean isNamedElsewhere(Position parent) {
        return parent.path().matches("pages|filters|pages\\.[^.]+\\.fields");
    }
}
