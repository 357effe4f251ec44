package dev.trawl.sites.internal.yaml;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.yaml.Node.Position;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds nodes from the parser's events. No tag is acted on, so a definition can construct nothing. */
public final class YamlReader {
    public static final int MAX_LENGTH = 256 * 1024;
    private static final int MAX_DEPTH = 20;
    private static final int MAX_VALUES = 20_000;

    private record Anchored(Node node, int values) {}

    private final String source;
    private final Iterator<Event> events;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private int values;

    private YamlReader(String text, String source) {
        this.source = source;
        this.events =
                new Parse(LoadSettings.builder().build()).parseString(text).iterator();
    }

    public static Node read(String text, String source) {
        if (text.length() > MAX_LENGTH) {
            throw tooLong(source);
        }
        try {
            return new YamlReader(text.startsWith("\uFEFF") ? text.substring(1) : text, source).document();
        } catch (MarkedYamlEngineException e) {
            int line = e.getProblemMark().map(Mark::getLine).orElse(0) + 1;
            throw new Position(source, line, "").error("not valid YAML: " + e.getProblem() + ".");
        } catch (YamlEngineException e) {
            throw new BadInputException(source + ": not valid YAML: " + e.getMessage() + ".");
        }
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
        if (depth > MAX_DEPTH) {
            throw position.error("a definition may nest at most " + MAX_DEPTH + " deep.");
        }
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw position.error("no complete anchor &" + alias.getAlias().getValue() + " comes before this.");
            }
            count(anchored.values(), position);
            return anchored.node();
        }
        int before = values;
        count(1, position);
        Node node;
        if (event instanceof ScalarEvent scalar) {
            node = new Node(position, scalar.getValue(), null, null);
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            node = new Node(position, null, items(position.path(), depth), null);
        } else {
            node = new Node(position, null, null, members(position.path(), depth));
        }
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(node, values - before)));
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
                throw position.error("this key is given twice.");
            }
        }
        return members;
    }

    private void count(int more, Position position) {
        values += more;
        if (values > MAX_VALUES) {
            throw position.error("a definition may have at most " + MAX_VALUES + " values, with aliases written out.");
        }
    }

    private Position at(Event event, String path) {
        return new Position(source, event.getStartMark().map(Mark::getLine).orElse(0) + 1, path);
    }
}
