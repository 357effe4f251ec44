package dev.trawl.sites.internal.field;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.trawl.sites.Transform;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps between selected text and its type. They run in the order of {@link #KEYS}, however they were written. */
public final class Shaping {
    public static final List<String> KEYS = List.of("ignore", "regex", "as", "map", "transform");
    static final Shaping NONE = new Shaping(List.of());

    private interface Step {
        @Nullable
        String apply(String text);
    }

    private final List<Step> steps;

    private Shaping(List<Step> steps) {
        this.steps = steps;
    }

    public static Shaping read(Node node) {
        List<Step> steps = new ArrayList<>();
        if (node.find("ignore").isPresent()) {
            Pattern ignored = node.get("ignore").pattern();
            steps.add(text -> ignored.matcher(text).find() ? null : text);
        }
        if (node.find("regex").isPresent() || node.find("as").isPresent()) {
            steps.add(regex(node));
        }
        if (node.find("map").isPresent()) {
            Map<String, String> map = node.get("map").pairs();
            steps.add(map::get);
        }
        if (node.find("transform").isPresent()) {
            Transform transform = Transforms.named(node.get("transform"));
            steps.add(text -> transform.apply(text).orElse(null));
        }
        return new Shaping(steps);
    }

    /** Gives {@code as} with its $1 to $9 filled in; without it, the first group or else the whole match. */
    private static Step regex(Node node) {
        Pattern pattern = node.get("regex").pattern();
        String form = node.find("as").map(Node::text).orElse(pattern.groupCount() == 0 ? "$0" : "$1");
        for (int i = 0; i < form.length(); i++) {
            if (groupAt(form, i) > pattern.groupCount()) {
                throw node.get("as").error("the pattern has no group " + groupAt(form, i) + ".");
            }
        }
        return text -> {
            Matcher matcher = pattern.matcher(text);
            return matcher.find() ? fill(form, matcher) : null;
        };
    }

    private static String fill(String form, Matcher matcher) {
        StringBuilder filled = new StringBuilder();
        int at = 0;
        while (at < form.length()) {
            int group = groupAt(form, at);
            if (group < 0) {
                filled.append(form.charAt(at));
            } else if (matcher.group(group) != null) {
                filled.append(matcher.group(group));
            }
            at += group < 0 ? 1 : 2;
        }
        return filled.toString();
    }

    private static int groupAt(String form, int at) {
        return form.charAt(at) == '$' && at + 1 < form.length() ? Character.digit(form.charAt(at + 1), 10) : -1;
    }

    boolean isEmpty() {
        return steps.isEmpty();
    }

    /** The shaped text, or null as soon as a step leaves none. */
    public @Nullable String apply(String text) {
        String shaped = text;
        for (Step step : steps) {
            shaped = step.apply(shaped);
            if (shaped == null || shaped.isEmpty()) {
                return null;
            }
        }
        return shaped;
    }
}
