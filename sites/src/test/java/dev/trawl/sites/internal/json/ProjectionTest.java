package dev.trawl.sites.internal.json;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.sites.internal.yaml.Node;
import dev.trawl.sites.internal.yaml.YamlReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ProjectionTest {
    private static final Node WHERE = YamlReader.read("a: b", "test");
    private static final List<String> STEPS =
            List.of(".a", ".a", ".a", ".b", ".b", ".b", "[0]", "[0]", "[1]", "[-1]", "[*]", ".^", ".a|b", "[?a]");

    @Test
    void decodesOnlyTheStartOfAListThatIsReadByPlace() throws IOException {
        Projection projection = new Projection();
        projection.keep(JsonPath.parse("photos[0].url", WHERE));

        assertThat(JsonStream.read(
                        "{photos: [{url: 'a', size: 1}, {url: 'b'}, [], 3], more: 1}", JsonPath.ROOT, projection))
                .isEqualTo(Map.of("photos", List.of(Map.of("url", "a"))));
    }

    @Property(tries = 5000)
    void everyPathFindsWhatItWouldStepByStepInTheWholeValue(@ForAll Random random) throws IOException {
        String json = object(random, 4);
        List<JsonPath> paths =
                Stream.generate(() -> path(random)).limit(1 + random.nextInt(3)).toList();
        Projection projection = new Projection();
        paths.forEach(projection::keep);

        Located part = new Located(JsonStream.read(json, JsonPath.ROOT, projection), null);
        Located whole = new Located(JsonStream.read(json, JsonPath.ROOT, Projection.WHOLE), null);

        for (JsonPath path : paths) {
            assertThat(values(path.all(part)))
                    .as("%s in %s", path.text(), json)
                    .isEqualTo(values(stepByStep(path, whole)));
        }
    }

    private static List<Located> stepByStep(JsonPath path, Located from) {
        List<Located> found = List.of(from);
        for (Step step : path.steps) {
            List<Located> next = new ArrayList<>();
            found.forEach(each -> step.take(each, next));
            found = next;
        }
        return found;
    }

    private static List<Object> values(List<Located> found) {
        return found.stream().map(Located::value).toList();
    }

    private static JsonPath path(Random random) {
        return JsonPath.parse(
                Stream.generate(() -> STEPS.get(random.nextInt(STEPS.size())))
                        .limit(random.nextInt(6))
                        .collect(Collectors.joining("", "a", "")),
                WHERE);
    }

    private static String object(Random random, int depth) {
        return "{a: " + value(random, depth) + ", b: " + value(random, depth) + "}";
    }

    private static String value(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 2 : 8)) {
            case 0 -> "null";
            case 1 -> Integer.toString(random.nextInt(1000));
            case 2, 3, 4 -> object(random, depth - 1);
            default ->
                Stream.generate(() -> value(random, depth - 1))
                        .limit(random.nextInt(4))
                        .collect(Collectors.joining(",", "[", "]"));
        };
    }
}
