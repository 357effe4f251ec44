package dev.trawl.sites.internal.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DescentTest {
    private static final List<String> TAGS =
            List.of("div", "DIV", "a", "p", "li", "b", "table", "td", "template", "svg", "title", "select");
    private static final List<String> MARKS = List.of("", "", ".x", ".X", ".y-1", ".x.y-1", "#top");
    private static final List<String> ATTRIBUTES =
            List.of("", " class=x", " class='y-1\tx'", " class=X", " class=xx", " id=top", " ID=TOP");

    private static String pick(Random random, List<String> from) {
        return from.get(random.nextInt(from.size()));
    }

    @Property(tries = 300)
    void findsWhatJsoupDoesFromAnyElementOfAnyMarkup(@ForAll Random random, @ForAll boolean xml) {
        StringBuilder markup = new StringBuilder(random.nextBoolean() ? "<!doctype html>" : "");
        for (int i = 0; i < 60; i++) {
            markup.append(
                    random.nextInt(3) == 0
                            ? "text</" + pick(random, TAGS) + ">"
                            : "<" + pick(random, TAGS) + pick(random, ATTRIBUTES) + ">");
        }
        Document page = Markup.parse(markup.toString(), xml);
        for (int i = 0; i < 10; i++) {
            String css = IntStream.rangeClosed(0, random.nextInt(3))
                    .mapToObj(step -> random.nextBoolean()
                            ? pick(random, TAGS).toLowerCase(Locale.ROOT) + pick(random, MARKS)
                            : pick(random, MARKS.subList(2, MARKS.size())))
                    .collect(Collectors.joining(" "));
            Descent descent = Descent.of(css);
            for (Element root : page.getAllElements()) {
                List<Element> plain = List.copyOf(root.select(css));
                assertThat(descent.select(root, Integer.MAX_VALUE)).as(css).isEqualTo(plain);
                assertThat(descent.select(root, 1)).as(css).isEqualTo(plain.subList(0, Math.min(1, plain.size())));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"a > b", "a, b", "a[href]", "li:first-child", "*", "a  b", "dc|title", "a\\.b", ""})
    void leavesOtherSelectorsToJsoup(String css) {
        assertThat(Descent.of(css)).isNull();
    }
}
