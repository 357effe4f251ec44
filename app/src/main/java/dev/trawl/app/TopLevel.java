package dev.trawl.app;

import dev.trawl.app.terminal.Terminal;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.schemas.internal.Version;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Command;

/** What trawl says when it is given no subcommand. */
final class TopLevel {
    private static final String HELP = """
            Usage: trawl COMMAND [OPTIONS]

            Scrapes listings through Apache Kafka, politely, and writes each of them once.

            Commands:
            %s
            Examples:
              trawl search --demo --region devon --min-beds 4 --pages all -o homes.csv
              trawl urls --region cardiff --max-price 300k --pages 3
              trawl parse saved-page.html --format jsonl
              trawl search --help

            Options work before or after the command, and from the environment: TRAWL_BOOTSTRAP sets
            --bootstrap. --version prints the version.

            Exit codes: 0 complete, 1 failed, 2 wrong command, 3 partial, 130 interrupted.
            """;

    private TopLevel() {}

    static int run(List<String> args, Terminal terminal) throws IOException {
        if (args.contains("--version") || args.contains("-V")) {
            return version(terminal);
        }
        Set<String> names = Cli.SUBCOMMANDS.keySet();
        if (args.contains("--help") || args.contains("-h")) {
            terminal.print(help());
            return ExitCode.COMPLETE;
        } else if (args.isEmpty()) {
            terminal.report(help());
            return ExitCode.USAGE;
        }
        String word = args.get(0);
        throw new IllegalArgumentException(
                word.startsWith("-")
                        ? "No command was given. Choose from: " + String.join(", ", names) + "."
                        : "Unknown command \"" + word + "\". " + Nearest.hint(word, names));
    }

    static int version(Terminal terminal) throws IOException {
        terminal.print("trawl " + Version.NUMBER + "\n");
        return ExitCode.COMPLETE;
    }

    private static String help() {
        StringBuilder commands = new StringBuilder();
        Cli.SUBCOMMANDS.forEach((name, command) -> commands.append(String.format(
                Locale.ROOT,
                "  %-13s %s\n",
                name,
                command.get().getClass().getAnnotation(Command.class).description()[0])));
        return HELP.formatted(commands);
    }
}
