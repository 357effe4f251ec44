package dev.trawl.sites.internal.yaml;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from the parser's events. No tag is acted on, so a definition can construct nothing. */
public final class YamlReader {
    public static final int MAX_LENGTH = 256 * 1024;
    private static final int MAX_DEPTH = 20;
    private static final int MAX_VALUES = 20_000;

    private static final int MAX_ALIASES = 200;

    /** Text copied from a web page is often indented with spaces that YAML takes for letters. */
    private static final Pattern INDENT = Pattern.compile("(?m)^[ \\u00a0\\u2007\\u202f]++");

    private static final Pattern BLANK_LINE = Pattern.compile("(?m)^[ \\t]++(?=#|$)");

    /** What an alias adds to the definition each time that it is used. */
    private record Anchored(Node node, int values, int characters, int height) {}

    private final String source;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private final Consumer<Position> onRepeatedKey;
    private int values;
    private int characters;
    private int aliases;
    private int deepest;

    private YamlReader(String text, String source, Consumer<Position> onRepeatedKey) {
        this.source = source;
        this.onRepeatedKey = onRepeatedKey;
        // One buffer for the whole text, so that no surrogate pair is split between two.
        LoadSettings settings =
                LoadSettings.builder().setBufferSize(text.length() + 2).build();
        this.events = new Parse(settings).parseString(text).iterator();
    }

    public static Node read(String text, String source) {
        return read(text, source, position -> {
            throw repeatedKey(position);
        });
    }

    static BadInputException repeatedKey(Position position) {
        return position.error("this key is given twice.");
    }

    static Node read(String saved, String source, Consumer<Position> onRepeatedKey) {
        if (saved.length() > MAX_LENGTH) {
            throw tooLong(source);
        }
        String text = asTyped(saved);
        try {
            return new YamlReader(text, source, onRepeatedKey).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            String written = text.lines().skip(line - 1L).findFirst().orElse("");
            throw new Position(source, line, "").error("not valid YAML: " + explain(e, written));
        } catch (ReaderException e) {
            long line = 1
                    + text.codePoints()
                            .limit(e.getPosition())
                            .filter(c -> c == '\n')
                            .count();
            throw new Position(source, (int) line, "")
                    .error(String.format(Locale.ROOT, "remove the control character U+%04X.", e.getCodePoint()));
        } catch (YamlEngineException e) {
            throw new BadInputException(source + ": not valid YAML: " + e.getMessage() + ".");
        }
    }

    /** Takes off what editors add and nobody sees. Every line keeps its number. */
    private static String asTyped(String saved) {
        String text = saved.replaceAll("\\r{0,2}\\n|\\r", "\n").replaceAll("(?m)^[\\ufeff\\u200b]++|\\x1a\\z", "");
        text = INDENT.matcher(text)
                .replaceAll(indent -> " ".repeat(indent.group().length()));
        text = text.replaceAll("(?m)^( *+(?:- )?[\\w-]++:| *+-)\\u00a0", "$1 ");
        // The fence round an example that was copied from Markdown.
        text = text.replaceAll("(?m)^```\\w*+ *+$", "");
        return BLANK_LINE.matcher(text).replaceAll(blank -> blank.group().replace('\t', ' '));
    }

    private static String explain(MarkedYamlEngineException e, String line) {
        if (line.matches("(?s) *+\\t.*")) {
            return "this line is indented with a tab. Use spaces.";
        }
        boolean unquoted = line.matches("(?s)[^:]*+: ++(?:[\\[*@%>]|[^\"'{].*: ).*");
        return e.getProblem() + "." + (unquoted ? " If the value is one selector or text, put quotes round it." : "");
    }

    private static BadInputException tooLong(String source) {
        return new BadInputException(source + ": a definition may be at most " + MAX_LENGTH / 1024 + " KB.");
    }

    private Node document() {
        events.next();
        if (events.next().getEventId() != Event.ID.DocumentStart) {
            throw new Position(source, 1, "").error("the definition is empty.");
        }
        Event first = events.next();
        Node root = node(first, at(first, ""), 0);
        events.next();
        Event after = events.next();
        if (after.getEventId() != Event.ID.StreamEnd) {
            throw at(after, "").error("a file holds one definition, and a second starts here.");
        }
        return root;
    }

    private Node node(Event event, Position position, int depth) {
        reach(depth, position);
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw position.error("no complete anchor &" + alias.getAlias().getValue() + " comes before this.");
            }
            if (++aliases > MAX_ALIASES) {
                throw position.error("a definition may have at most " + MAX_ALIASES + " aliases.");
            }
            reach(depth + anchored.height(), position);
            count(anchored.values(), anchored.characters(), position);
            return anchored.node().at(position);
        }
        int valuesBefore = values;
        int charactersBefore = characters;
        int deepestBefore = deepest;
        deepest = depth;
        count(1, event instanceof ScalarEvent scalar ? scalar.getValue().length() : 0, position);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node(position, scalar.getValue(), null, null);
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = new Node(position, null, items(position.path(), depth), null);
        } else {
            node = new Node(position, null, null, members(position.path(), depth));
        }
        Anchored anchored = new Anchored(node, values - valuesBefore, characters - charactersBefore, deepest - depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        deepest = Math.max(deepest, deepestBefore);
        return node;
    }

    private List<Node> items(String path, int depth) {
        List<Node> items = new ArrayList<>();
        for (Event item = events.next(); item.getEventId() != Event.ID.SequenceEnd; item = events.next()) {
            items.add(node(item, at(item, path + "[" + items.size() + "]"), depth + 1));
        }
        return items;
    }

    private Map<String, Node> members(String path, int depth) {
        Map<String, Node> members = new LinkedHashMap<>();
        for (Event event = events.next(); event.getEventId() != Event.ID.MappingEnd; event = events.next()) {
            if (!(event instanceof ScalarEvent key)) {
                throw at(event, path).error("a key must be plain text. Put quotes round a value that starts with {.");
            }
            Position position = at(key, path.isEmpty() ? key.getValue() : path + "." + key.getValue());
            if (members.put(key.getValue(), node(events.next(), position, depth + 1)) != null) {
                onRepeatedKey.accept(position);
            }
        }
        return members;
    }

    private void reach(int depth, Position position) {
        deepest = Math.max(deepest, depth);
        if (depth > MAX_DEPTH) {
            throw position.error("a definition may nest at most " + MAX_DEPTH + " deep.");
        }
    }

    private void count(int moreValues, int moreCharacters, Position position) {
        values += moreValues;
        characters += moreCharacters;
        if (characters > MAX_LENGTH) {
            throw position.error("a definition may be at most " + MAX_LENGTH / 1024 + " KB, with aliases written out.");
        }
        if (values > MAX_VALUES) {
            throw position.error("a definition may have at most " + MAX_VALUES + " values, with aliases written out.");
        }
    }

    private Position at(Event event, String path) {
        return new Position(source, event.getStartMark().map(Mark::getLine).orElse(0) + 1, path);
    }
}
