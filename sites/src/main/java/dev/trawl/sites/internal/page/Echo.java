package dev.trawl.sites.internal.page;

import dev.trawl.sites.internal.field.Text;
import dev.trawl.sites.internal.json.JsonPath;
import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.url.Query;
import dev.trawl.sites.internal.yaml.Node;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A page's {@code echo}: where it repeats the parameters that the site applied.
 *
 * @param params those that the site is known to repeat
 */
record Echo(JsonPath path, List<String> params) {
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{1,18})?");

    static Echo read(Node node, Projection projection) {
        JsonPath path = JsonPath.read(node.allowing("json", "params").get("json"));
        projection.keep(path);
        return new Echo(path, node.get("params").texts());
    }

    /** Describes each of these parameters that was sent and is not repeated. */
    List<String> ignored(Collection<String> names, Query sent, Object json) {
        Map<?, ?> echoes = path.in(json) instanceof Map<?, ?> map ? map : Map.of();
        List<String> ignored = new ArrayList<>();
        for (String name : names) {
            List<String> values = sent.values(name);
            if (values.isEmpty()) {
                continue;
            }
            List<String> echoed = texts(echoes.get(name));
            Collection<String> wanted = echoes.get(name) instanceof List ? sent.members(name) : values;
            if (!wanted.stream().allMatch(value -> isAmong(value, echoed))) {
                ignored.add(name + "=" + String.join(",", values) + " (the page has "
                        + (echoed.isEmpty() ? "none" : String.join(",", echoed)) + ")");
            }
        }
        return ignored;
    }

    private static List<String> texts(@Nullable Object echo) {
        if (echo instanceof List<?> list) {
            return list.stream().map(Text::of).filter(Objects::nonNull).toList();
        }
        String text = Text.of(echo);
        return text == null ? List.of() : List.of(text);
    }

    private static boolean isAmong(String sent, List<String> echoed) {
        // A switch that is off is the same as one that is absent.
        return echoed.isEmpty() ? sent.equals("false") : echoed.stream().anyMatch(echo -> same(Text.tidy(sent), echo));
    }

    private static boolean same(String sent, String echo) {
        if (NUMBER.matcher(sent).matches() && NUMBER.matcher(echo).matches()) {
            return new BigDecimal(sent).compareTo(new BigDecimal(echo)) == 0;
        }
        return sent.replace(" ", "").equalsIgnoreCase(echo.replace(" ", ""));
    }
}
