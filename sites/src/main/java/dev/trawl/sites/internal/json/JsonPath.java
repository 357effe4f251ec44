package dev.trawl.sites.internal.json;

import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way into JSON, such as {@code price.displayPrices[0].displayPrice} or {@code state.Event:*}. */
public final class JsonPath {
    public static final JsonPath ROOT = new JsonPath("", List.of());

    private static final int MAX_STEPS = 50;
    private static final int MAX_LENGTH = 1000;
    private static final String NAME = "[\\p{L}\\p{N}_@$:-]";
    private static final Pattern STEP = Pattern.compile("(?:^|(?<!^)\\.)(?:(?<up>\\^)|(?<deep>\\*\\*)"
            + "|(?<start>" + NAME + "*+)\\*(?<end>" + NAME + "*+)"
            + "|(?<names>" + NAME + "++(?:\\|" + NAME + "++)*+)|\"(?<quoted>[^\"]*+)\")"
            + "|\\[(?:(?<index>-?\\d{1,6})|\\*|\\?\\s*+(?<test>[^\\]\\[=!\\s]++)\\s*+"
            + "(?:(?<sign>[=!])=\\s*+(?<wanted>'[^']*+'|\"[^\"]*+\"|[\\w.-]++)\\s*+)?)]");

    private final String text;
    final List<Step> steps;

    private JsonPath(String text, List<Step> steps) {
        this.text = text;
        this.steps = steps;
    }

    public static JsonPath read(Node node) {
        return parse(node.text(), node);
    }

    public static JsonPath parse(String written, Node where) {
        String text = written.replaceFirst("^\\$(?:$|\\.|(?=\\[))", "");
        List<Step> steps = new ArrayList<>();
        Matcher step = STEP.matcher(text).useAnchoringBounds(false).useTransparentBounds(true);
        for (int at = 0; at < text.length(); at = step.end()) {
            if (text.length() > MAX_LENGTH
                    || !step.region(at, text.length()).lookingAt()
                    || steps.size() == MAX_STEPS) {
                throw where.error("\"" + written + "\" is not a JSON path. Write one like offers[0].price.");
            }
            steps.add(step(step, where));
        }
        if (steps.stream().filter(Step.Deep.class::isInstance).count() > 1) {
            throw where.error("a JSON path may have ** only once.");
        }
        return new JsonPath(written, List.copyOf(steps));
    }

    private static Step step(Matcher step, Node where) {
        if (step.group("names") != null) {
            return new Step.Names(List.of(step.group("names").split("\\|", -1)));
        } else if (step.group("quoted") != null) {
            return new Step.Names(List.of(step.group("quoted")));
        } else if (step.group("index") != null) {
            return new Step.Index(Integer.parseInt(step.group("index")));
        } else if (step.group("up") != null) {
            return new Step.Up();
        } else if (step.group("deep") != null) {
            return new Step.Deep();
        } else if (step.group("test") != null) {
            if (step.group("test").contains("**") || step.group("test").contains("^")) {
                throw where.error("the path in [?...] cannot have ** or ^.");
            }
            String wanted = step.group("wanted");
            return new Step.Where(
                    parse(step.group("test"), where),
                    !"!".equals(step.group("sign")),
                    wanted == null ? null : wanted.replaceAll("^['\"]|['\"]$", ""));
        }
        return step.group("start") == null || (step.group("start") + step.group("end")).isEmpty()
                ? new Step.Every()
                : new Step.Like(step.group("start"), step.group("end"));
    }

    public String text() {
        return text;
    }

    JsonPath from(int step) {
        return new JsonPath(text, steps.subList(step, steps.size()));
    }

    /** The first thing at this path in a value that a {@link Projection} read. */
    public @Nullable Object in(@Nullable Object json) {
        List<Located> found = json == null ? List.of() : all(new Located(json, null));
        return found.isEmpty() ? null : found.get(0).value();
    }

    public List<Located> all(Located from) {
        // Most paths only go from one object to the next, which needs no lists.
        Located at = from;
        int taken = 0;
        while (taken < steps.size()
                && steps.get(taken) instanceof Step.Names named
                && named.names().size() == 1
                && at.value() instanceof Map<?, ?> object) {
            Object value = object.get(named.names().get(0));
            if (value == null) {
                return List.of();
            }
            at = new Located(value, at);
            taken++;
        }
        List<Located> found = List.of(at);
        while (taken < steps.size()) {
            Step step = steps.get(taken++);
            List<Located> next = new ArrayList<>(1);
            for (Located each : found) {
                step.take(each, next);
                if (next.size() > Step.MAX_MATCHES) {
                    throw Step.tooMany();
                }
            }
            found = next;
        }
        return found;
    }
}
