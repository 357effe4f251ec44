package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Challenges;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import dev.trawl.sites.internal.Sites;
import dev.trawl.sites.internal.author.Shell;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Map;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.completer.ArgumentCompleter;
import org.jline.reader.impl.completer.NullCompleter;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Tries selectors and a definition on one page. */
@Command(
        description = "Tries CSS, XPath and JSON selectors on one page, interactively.",
        footer = {
            "  trawl shell https://shop.example/ --site shop.yaml",
            "  echo 'css h1' | trawl shell saved-page.html"
        })
final class ShellCommand extends Subcommand {
    @Parameters(paramLabel = "URL|FILE", description = "The page, which is fetched or read once.")
    private String target = "";

    @Option(
            names = "--site",
            paramLabel = "NAME|FILE",
            order = 1,
            description = "The definition for extract and reload.")
    private @Nullable String siteName;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            order = 2,
            description = "The kind of page. Default: told from the page.")
    private @Nullable String kind;

    @Mixin
    private final PageSource source = new PageSource();

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        Terminal terminal = invocation.terminal();
        Site site = siteName == null ? null : Sites.load(siteName);
        Shell.checkKind(site, kind);
        Page page = source.open(target, site, common);
        if (Challenges.isChallenge(page.body())) {
            terminal.warn(
                    "This page is a check for robots. Trawl does not work round a block: ask the site for permission.");
        }
        Shell shell = new Shell(page, siteName, site, kind);
        return invocation.ownsProcess() && isInteractive()
                ? converse(shell, terminal, invocation.environment())
                : readPiped(shell, terminal);
    }

    /** Java 22 may give a console even for a pipe, and adds a method that tells. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isInteractive() {
        Console console = System.console();
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    /** As in a script, a wrong command shows in the exit code. */
    private static int readPiped(Shell shell, Terminal terminal) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        int code = ExitCode.COMPLETE;
        for (String line = lines.readLine(); line != null && !Shell.ends(line); line = lines.readLine()) {
            try {
                if (!terminal.print(shell.answer(line))) {
                    break;
                }
            } catch (BadInputException e) {
                terminal.report(String.valueOf(e.getMessage()));
                code = ExitCode.USAGE;
            }
        }
        return code;
    }

    private static int converse(Shell shell, Terminal terminal, Map<String, String> environment) throws IOException {
        try (var console = TerminalBuilder.builder().system(true).dumb(true).build()) {
            // Quotes, backslashes and ! belong to the selectors.
            LineReader reader = LineReaderBuilder.builder()
                    .terminal(console)
                    .parser(new DefaultParser().quoteChars(new char[0]).escapeChars(new char[0]))
                    .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                    .completer(new ArgumentCompleter(new StringsCompleter(Shell.COMMANDS), NullCompleter.INSTANCE))
                    .build();
            if (environment.containsKey("HOME")) {
                reader.setVariable(LineReader.HISTORY_FILE, Path.of(environment.get("HOME"), ".trawl_history"));
            }
            terminal.note("Type a CSS selector, or help. Ctrl-D leaves.");
            while (true) {
                try {
                    String line = reader.readLine("trawl> ");
                    if (Shell.ends(line)) {
                        return ExitCode.COMPLETE;
                    }
                    terminal.print(shell.answer(line));
                } catch (BadInputException e) {
                    terminal.report(String.valueOf(e.getMessage()));
                } catch (UserInterruptException e) {
                    terminal.note("Ctrl-D or quit leaves.");
                } catch (EndOfFileException e) {
                    return ExitCode.COMPLETE;
                }
            }
        }
    }
}
