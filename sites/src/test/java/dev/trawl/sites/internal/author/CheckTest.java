package dev.trawl.sites.internal.author;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CheckTest {
    private static final String GOOD = "name: shop\n\npages:\n  list:\n    fields:\n      title: h1\n";

    private static List<String> check(String text) {
        return Check.mistakes(text, "s.yaml", Set.of("--pages"));
    }

    @Test
    void reportsEveryMistakeAndNothingThatARepairCauses() {
        List<String> mistakes = check("""
                name: My Shop
                strat: https://shop.example/
                pages:
                  list:
                    itmes: li
                    details: item
                    fields:
                      cost: {css: "p[", type: mony}
                      size: {css: b, regex: "(", requird: true}
                      url: a
                  item:
                    fields: {a: h1, a: h2}
                """);
        assertThat(mistakes)
                .extracting(text -> text.split(":", 3)[1])
                .containsExactly("1", "2", "5", "8", "8", "9", "9", "12");
        assertThat(String.join("\n", mistakes)).contains("\"start\"?", "\"items\"?", "\"money\"?", "\"required\"?");
    }

    @Test
    void looksPastWholeMappingsThatAreWrong() {
        assertThat(check("""
                name: shop
                pages:
                  list:
                    items: li
                    details: itme
                    fields:
                      url: {css: a, type: text}
                      price: {type: money}
                  item:
                    fields: []
                """)).extracting(text -> text.split(":", 3)[1]).containsExactly("5", "7", "8", "10");
    }

    @Test
    void readsADefinitionHoweverItWasSaved() {
        for (String saved : List.of(
                "\ufeff" + GOOD.replace("\n", "\r\n"),
                GOOD.replace("\n", "\r"),
                "```yaml\n" + GOOD.replace(": ", ":\u00a0") + "```\n",
                GOOD.replace("  ", "\u00a0\u00a0"),
                GOOD.replace("\n\n", "\n\t\n") + "\u001a")) {
            assertThat(check(saved)).isEmpty();
        }
        assertThat(check(GOOD.replace("  list", "\tlist")))
                .containsExactly("s.yaml:4: not valid YAML: this line is indented with a tab. Use spaces.");
    }

    @Test
    void refusesWhatIsPastALimit() {
        assertThat(check("#".repeat(300_000)).get(0)).contains("at most 256 KB");
        assertThat(check("[".repeat(100_000)).get(0)).contains("at most 20 deep");
        assertThat(check("- &a x\n" + "- *a\n".repeat(201)).get(0)).contains("at most 200 aliases");
        assertThat(check("- &a " + "x".repeat(100_000) + "\n- *a\n- *a").get(0)).contains("aliases written out");
        String deep = "[".repeat(15) + "%s" + "]".repeat(15);
        assertThat(check("- &a " + deep.replace("%s", "x") + "\n- " + deep.replace("%s", "*a"))
                        .get(0))
                .contains("20 deep");
    }
}
