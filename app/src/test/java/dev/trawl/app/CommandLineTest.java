package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    private static final String FIND =
            "https://www.rightmove.co.uk/property-for-sale/find.html?locationIdentifier=REGION%5E61297";

    @Test
    void printsOneUrlPerPage() {
        assertThat(Command.run("urls --region DEVON --pages 2 --max-price £650k")
                        .out()
                        .lines())
                .containsExactly(FIND + "&maxPrice=650000&index=0", FIND + "&maxPrice=650000&index=24");
    }

    @Test
    void takesOptionsBeforeTheSubcommandAndFromTheEnvironment() {
        Command.Result result = Command.run(
                Map.of("TRAWL_PAGES", "3"), new Interruption(), "--add-region 61297 --keywords search urls");

        assertThat(result.out().lines()).hasSize(3).allMatch(url -> url.startsWith(FIND + "&keywords=search"));
    }

    @Test
    void swapsReversedBoundsWithAWarning() {
        Command.Result result = Command.run("urls --min-beds 6 --max-beds 4");

        assertThat(result.out()).contains("minBedrooms=4&maxBedrooms=6");
        assertThat(result.err()).startsWith("Warning:");
    }

    @Test
    void readsAListFilterRepeatedJoinedOrBare() {
        assertThat(Command.run("urls --channel rent --type flat,terraced --type bungalow --furnished")
                        .out())
                .contains("flat", "terraced", "bungalow", "furnishTypes=furnished&");
    }

    @Test
    void readsAListOfUrlsAsWindowsSavesIt(@TempDir Path folder) throws IOException {
        String text = "# mine\r\n\r\n " + FIND + "&x=1  # first\r\n\"" + FIND + "&x=2\"\r\n";
        Path list = Files.write(folder.resolve("urls.txt"), text.getBytes(java.nio.charset.StandardCharsets.UTF_16));

        assertThat(Command.run("urls --urls", list).out().lines()).containsExactly(FIND + "&x=1", FIND + "&x=2");
    }

    @Test
    void givesABareLogItsDefaultFile() {
        assertThat(Arguments.of(List.of("--log", "parse", "page.html"), Cli.SUBCOMMANDS.keySet()))
                .isEqualTo(new Arguments("parse", List.of("--log=trawl.log", "page.html")));
    }

    @Test
    void helpsWithEveryCommand() {
        assertThat(Command.run("--help").out()).contains(Cli.SUBCOMMANDS.keySet());
        for (String name : Cli.SUBCOMMANDS.keySet()) {
            assertThat(Command.run(name + " --help").out()).contains("Usage: trawl " + name, "Examples:");
        }
        assertThat(Command.run("help search").out()).contains("--min-beds", "--no-retirement");
        assertThat(Command.run("--version").out()).matches("trawl \\d+\\.\\d+\\.\\d+\n");
        assertThat(Command.run("completion").out()).contains("complete -F", "--max-price", "semi-detached");
    }

    @Test
    void namesTheNearestCommand() {
        assertThat(Command.run("serach"))
                .isEqualTo(new Command.Result(2, "", "Unknown command \"serach\". Did you mean \"search\"?\n"));
    }

    @Test
    void parsesSavedPagesAndListsThoseThatFail(@TempDir Path folder) throws IOException {
        Path first = Files.writeString(folder.resolve("1.html"), TestSite.results(1, 2));
        Path second = Files.writeString(folder.resolve("2.html"), TestSite.results(2, 2));
        Path other = Files.writeString(folder.resolve("other.html"), "<p>Hello");

        Command.Result result = Command.run("parse", first, other, second, first);
        assertThat(result.code()).isEqualTo(3);
        assertThat(result.ids()).isEqualTo(TestSite.ids(2));
        assertThat(result.err()).contains("other.html failed");
        assertThat(Command.run("parse", other).code()).isEqualTo(1);
        assertThat(Command.run("parse", folder.resolve("none.html")).code()).isEqualTo(2);
    }
}
