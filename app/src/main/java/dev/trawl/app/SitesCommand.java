package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.TextFiles;
import dev.trawl.sites.internal.author.Check;
import dev.trawl.sites.internal.author.Draft;
import dev.trawl.sites.internal.author.Report;
import dev.trawl.sites.internal.yaml.Mistakes;
import dev.trawl.sites.internal.yaml.YamlReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Lists, prints, checks and starts site definitions. */
@Command(
        description = "Lists, prints, checks and starts site definitions.",
        customSynopsis = "trawl sites [show NAME | check FILE... | new NAME URL|FILE | schema] [OPTIONS]",
        footer = {
            "  trawl sites                                   the built-in sites",
            "  trawl sites show books > my-books.yaml        one of them, to copy",
            "  trawl sites new shop https://shop.example/    a first shop.yaml, from a page",
            "  trawl sites check shop.yaml                   every mistake, with its line",
            "  trawl sites schema > site.schema.json         the JSON Schema, for an editor"
        })
final class SitesCommand extends Subcommand {
    private static final List<String> ACTIONS = List.of("list", "show", "check", "new", "schema");
    private static final int SAMPLE_LISTINGS = 2;

    @Parameters(hidden = true)
    private List<String> words = List.of();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 1,
            description = "Where new writes; - for standard output. Default: NAME.yaml.")
    private @Nullable String output;

    @Mixin
    private final PageSource source = new PageSource();

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        Terminal terminal = invocation.terminal();
        String action = words.isEmpty() ? "list" : words.get(0);
        List<String> rest = words.stream().skip(1).toList();
        switch (action) {
            case "list" -> {
                expect(rest.isEmpty(), "list");
                for (String name : Sites.names()) {
                    terminal.print(
                            String.format(
                                                    Locale.ROOT,
                                                    "%-12s %s",
                                                    name,
                                                    Sites.builtIn(name).description())
                                            .strip() + "\n");
                }
            }
            case "show" -> {
                expect(rest.size() == 1, "show NAME");
                terminal.print(Sites.load(rest.get(0)).text());
            }
            case "schema" -> {
                expect(rest.isEmpty(), "schema");
                try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream("site.schema.json"))) {
                    terminal.print(new String(in.readAllBytes(), UTF_8));
                }
            }
            case "check" -> {
                expect(!rest.isEmpty(), "check FILE...");
                return check(rest, terminal);
            }
            case "new" -> {
                expect(rest.size() == 2, "new NAME URL|FILE");
                draft(rest.get(0), rest.get(1), terminal, common);
            }
            default ->
                throw new BadInputException("Unknown action \"" + action + "\". " + Nearest.hint(action, ACTIONS));
        }
        return ExitCode.COMPLETE;
    }

    private static void expect(boolean right, String form) {
        if (!right) {
            throw new BadInputException("Write it as: trawl sites " + form);
        }
    }

    private static int check(List<String> files, Terminal terminal) throws IOException {
        Set<String> ownFlags = CommandSpec.forAnnotatedObject(new SearchCommand())
                .addMixin("common", CommandSpec.forAnnotatedObject(new CommonOptions()))
                .optionsMap()
                .keySet();
        int code = ExitCode.COMPLETE;
        for (String file : files) {
            List<String> mistakes;
            try {
                String text = Sites.names().contains(file)
                        ? Sites.builtIn(file).text()
                        : TextFiles.read(Path.of(file), YamlReader.MAX_LENGTH);
                mistakes = Check.mistakes(text, file, ownFlags);
            } catch (BadInputException e) {
                mistakes = List.of(String.valueOf(e.getMessage()));
            }
            mistakes.forEach(terminal::report);
            if (mistakes.isEmpty()) {
                terminal.print(file + " is valid.\n");
            } else {
                code = ExitCode.USAGE;
                terminal.note(file + " has " + (mistakes.size() == Mistakes.MAX ? "at least " : "") + mistakes.size()
                        + (mistakes.size() == 1 ? " mistake." : " mistakes."));
            }
        }
        return code;
    }

    private void draft(String name, String target, Terminal terminal, CommonOptions common) throws IOException {
        Draft.checkName(name);
        Path file = "-".equals(output) ? null : Path.of(output == null ? name + ".yaml" : output);
        if (file != null && Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new BadInputException(file + " exists already. Move it, or name another file with -o.");
        } else if (file != null && !Files.isDirectory(file.toAbsolutePath().resolveSibling("."))) {
            throw new BadInputException("Cannot write " + file + ": its folder does not exist.");
        }
        Page page = source.open(target, null, common);
        Draft draft;
        try {
            draft = Draft.of(name, page);
        } catch (Draft.NothingFoundException e) {
            throw new IOException("No definition was written for " + target + ": " + e.getMessage(), e);
        }
        if (file == null) {
            terminal.print(draft.site().text());
        } else {
            try {
                Files.writeString(file, draft.site().text(), StandardOpenOption.CREATE_NEW);
            } catch (IOException e) {
                throw new IOException("Cannot write " + file + ". Check that you may, or name another with -o.", e);
            }
        }
        terminal.note(Report.of(draft.site(), draft.extraction(), SAMPLE_LISTINGS));
        draft.warnings().forEach(terminal::warn);
        if (file != null) {
            terminal.note("Wrote " + file + ". Try it: trawl search --site " + file + " --pages 2");
        }
    }
}
