package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.json.JsonPath;
import dev.trawl.sites.internal.json.Located;
import dev.trawl.sites.internal.structured.Entities;
import dev.trawl.sites.internal.structured.JsonLd;
import dev.trawl.sites.internal.structured.Microdata;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/**
 * A path into JSON-LD, microdata or both. One that starts with a capital names types; any other is in the main entity.
 *
 * @param source the key that the definition used
 */
record Structured(String source, List<String> types, JsonPath path, String text) implements Selector {
    private static final Pattern TYPES = Pattern.compile("([A-Z][\\w|]*+)(?:\\.|$)");

    static Structured read(String source, Node node) {
        Matcher types = TYPES.matcher(node.text());
        boolean typed = types.lookingAt();
        return new Structured(
                source,
                typed ? List.of(types.group(1).split("\\|", -1)) : List.of(),
                JsonPath.parse(node.text().substring(typed ? types.end() : 0), node),
                source + " " + node.text());
    }

    @Override
    public List<?> all(Scope scope) {
        Entities entities = scope.item() instanceof Element item
                ? entities(item)
                : scope.content()
                        .once(
                                source,
                                Entities.class,
                                () -> entities(scope.content().document()));
        Map<?, ?> main = entities.main();
        List<Located> found = new ArrayList<>();
        if (!types.isEmpty()) {
            entities.ofType(types).forEach(entity -> found.addAll(path.all(new Located(entity, null))));
        } else if (main != null) {
            found.addAll(path.all(new Located(main, null)));
        }
        return found;
    }

    private Entities entities(Element root) {
        return switch (source) {
            case "json_ld" -> JsonLd.of(root);
            case "microdata" -> Microdata.of(root);
            default -> JsonLd.of(root).and(Microdata.of(root));
        };
    }

    @Override
    public boolean exact() {
        return true;
    }
}
