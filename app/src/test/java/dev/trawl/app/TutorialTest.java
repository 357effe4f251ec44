package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TutorialTest {
    private static final Path DOCS = Path.of(System.getProperty("trawl.root"), "docs");

    @Test
    void everyExampleGivesWhatTheTutorialShows(@TempDir Path folder) throws IOException {
        try (TestSite shop = new TestSite(request -> request.send(
                200,
                Files.readAllBytes(
                        DOCS.resolve("examples/seed-shop" + request.path().replaceFirst("/$", "/index.html")))))) {
            Path definition = folder.resolve("seeds.yaml");
            String text = Files.readString(DOCS.resolve("tutorial.md"))
                    .replace("http://127.0.0.1:8000", shop.url())
                    .replace("seeds.yaml", definition.toString());
            int commands = 0;
            for (Matcher block = Pattern.compile("(?s)```(\\w+)\n(.*?)```").matcher(text); block.find(); ) {
                if (block.group(1).equals("yaml")) {
                    Files.writeString(definition, block.group(2));
                    continue;
                }
                for (String example :
                        block.group(2).substring("$ trawl ".length()).split("\\$ trawl ", -1)) {
                    run(example.lines().toList(), shop);
                    commands++;
                }
            }
            assertThat(commands).isEqualTo(5);
        }
    }

    private static void run(List<String> lines, TestSite shop) {
        String command = lines.get(0);
        String typed = String.join(
                "\n", lines.stream().filter(line -> line.startsWith("trawl> ")).toList());
        Command.Result result = command.startsWith("search ")
                ? Command.search(shop, command.substring("search ".length()))
                : AuthorCommandsTest.typing(typed.replace("trawl> ", ""), command);
        assertThat(result.code()).as(result.err()).isZero();
        assertThat((result.out() + result.err()).lines())
                .containsSubsequence(lines.stream()
                        .skip(1)
                        .filter(line -> !line.startsWith("trawl> "))
                        .toList());
    }
}
