package dev.trawl.sites.internal.json;

import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A way into JSON, such as {@code price.displayPrices[0].displayPrice}. Characters that a richer path would need, such
 * as {@code *} and {@code ?}, are refused, so that giving them a meaning will change no definition.
 *
 * @param steps each a member's name, or an Integer for a place in an array
 */
public record JsonPath(String text, List<Object> steps) {
    public static final JsonPath ROOT = new JsonPath("", List.of());

    private static final int MAX_STEPS = 50;
    private static final Pattern STEP =
            Pattern.compile("(?:^|(?<!^)\\.)(?:([\\p{L}\\p{N}_@$:-]++)|\"([^\"]*+)\")|\\[(\\d{1,6})]");

    public static JsonPath read(Node node) {
        return parse(node.text(), node);
    }

    public static JsonPath parse(String text, Node where) {
        List<Object> steps = new ArrayList<>();
        Matcher step = STEP.matcher(text).useAnchoringBounds(false).useTransparentBounds(true);
        for (int at = 0; at < text.length(); at = step.end()) {
            if (!step.region(at, text.length()).lookingAt() || steps.size() == MAX_STEPS) {
                throw where.error("\"" + text + "\" is not a JSON path. Write one like offers[0].price.");
            }
            if (step.group(3) != null) {
                steps.add(Integer.valueOf(step.group(3)));
            } else {
                steps.add(step.group(1) != null ? step.group(1) : step.group(2));
            }
        }
        return new JsonPath(text, List.copyOf(steps));
    }

    /** What lies at this path in a value that a {@link Projection} read. */
    public @Nullable Object in(@Nullable Object json) {
        Object value = json;
        for (Object step : steps) {
            if (step instanceof Integer index) {
                value = value instanceof List<?> list && index < list.size() ? list.get(index) : null;
            } else {
                value = value instanceof Map<?, ?> map ? map.get(step) : null;
            }
        }
        return value;
    }
}
