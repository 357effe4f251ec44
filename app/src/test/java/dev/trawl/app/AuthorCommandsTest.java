package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AuthorCommandsTest {
    private static final String PAGE = "<h1>Red\u001b[31m</h1><ul><li><a href=/1>One</a><li><a href=/2>Two</a></ul>"
            + "<script id=state>{\"a\": {\"b\": 77}}</script>";

    @TempDir
    Path folder;

    static Command.Result typing(String lines, String words, Object... more) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(lines.getBytes(UTF_8)));
        try {
            return Command.run(words, more);
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void theShellFetchesOnceAndGoesOnAfterAMistake() throws IOException {
        Path site =
                Files.writeString(folder.resolve("s.yaml"), "{name: s, pages: {p: {items: li, fields: {title: a}}}}");
        try (TestSite server = new TestSite(request -> request.send(200, PAGE))) {
            Command.Result result = typing(
                    "h1\ncss li[\nhtml h1\nitems li\n//a/@href\ndata {script: '#state'}\njson a.b\nreload " + site,
                    "shell --rate 0",
                    server);
            assertThat(result.out())
                    .as(result.err())
                    .containsSubsequence("Red", "<h1>", "2 items", "/2", "77", "2 listings")
                    .doesNotContain("\u001b");
            assertThat(result.code()).isEqualTo(2);
            assertThat(server.requests).hasSize(1);
            assertThat(server.requests.get(0).headers().getFirst("User-Agent")).containsIgnoringCase("trawl");
        }
    }

    @Test
    void obeysRobotsTxt() {
        try (TestSite server = new TestSite(request -> request.send(200, PAGE))) {
            server.robots = request -> request.send(200, "User-agent: *\nDisallow: /");
            Command.Result result = Command.run("sites new shop -o - --rate 0", server);
            assertThat(result.code()).isEqualTo(1);
            assertThat(result.err()).contains("robots.txt");
            assertThat(server.requests).isEmpty();
        }
    }

    @Test
    void neverWritesOverADefinition() throws IOException {
        Path page = Files.writeString(folder.resolve("page.html"), PAGE);
        Path mine = Files.writeString(folder.resolve("shop.yaml"), "mine");
        assertThat(Command.run("sites new shop", page, "-o", mine).err()).contains("exists already");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void refusesAFilterThatTakesOneOfTheCommandsOwnFlags() throws IOException {
        Path site = Files.writeString(folder.resolve("s.yaml"), """
                name: s
                start: https://shop.example/
                filters:
                  format: {param: f}
                  quiet: {param: q}
                pages: {p: {fields: {title: h1}}}
                """);
        Command.Result result = Command.run("sites check", site);
        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err())
                .contains("s.yaml:4: filters.format: --format", "s.yaml:5: filters.quiet", "2 mistakes");
    }
}
