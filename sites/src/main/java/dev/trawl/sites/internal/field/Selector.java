package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.json.JsonPath;
import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds a raw value in a scope. Each key that a definition can select with has one implementation. */
sealed interface Selector {
    List<String> KEYS = List.of("json", "template");

    @Nullable
    Object select(Scope scope);

    /** As the definition wrote it, for messages. */
    String text();

    /** Bare text is in the language of its page, which for a page with {@code data} is a JSON path. */
    static Selector read(Node node, Projection projection) {
        if (!node.isText() && KEYS.stream().filter(node.members()::containsKey).count() != 1) {
            throw node.error("say where the value is with one of: " + String.join(", ", KEYS) + ".");
        }
        if (!node.isText() && node.find("template").isPresent()) {
            return Template.read(node.get("template"), projection);
        }
        JsonPath path = JsonPath.read(node.isText() ? node : node.get("json"));
        projection.keep(path);
        return new Json(path);
    }

    record Json(JsonPath path) implements Selector {
        @Override
        public @Nullable Object select(Scope scope) {
            return path.in(scope.json());
        }

        @Override
        public String text() {
            return path.text();
        }
    }

    /** Text with paths in braces. It has a value only when all of them do. */
    record Template(String text, List<String> literals, List<JsonPath> paths) implements Selector {
        static Template read(Node node, Projection projection) {
            List<String> literals = new ArrayList<>();
            List<JsonPath> paths = new ArrayList<>();
            int end = 0;
            for (Matcher slot = Pattern.compile("\\{([^{}]++)}").matcher(node.text()); slot.find(); end = slot.end()) {
                literals.add(node.text().substring(end, slot.start()));
                paths.add(JsonPath.parse(slot.group(1), node));
            }
            literals.add(node.text().substring(end));
            paths.forEach(projection::keep);
            return new Template(node.text(), literals, paths);
        }

        @Override
        public @Nullable Object select(Scope scope) {
            StringBuilder filled = new StringBuilder(literals.get(0));
            for (int i = 0; i < paths.size(); i++) {
                String value = Text.of(paths.get(i).in(scope.json()));
                if (value == null) {
                    return null;
                }
                filled.append(value).append(literals.get(i + 1));
            }
            return filled.toString();
        }
    }
}
