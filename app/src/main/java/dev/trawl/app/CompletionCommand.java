package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import java.io.IOException;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Prints a completion script. */
@Command(description = "Prints a completion script for bash and zsh.", footer = "  source <(trawl completion)")
final class CompletionCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh: one script serves both.")
    private String shell = "bash";

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        if (!shell.equals("bash") && !shell.equals("zsh")) {
            throw new IllegalArgumentException("There is no completion for \"" + shell + "\". Choose from: bash, zsh.");
        }
        CommandSpec root = CommandSpec.forAnnotatedObject(new CommonOptions()).name("trawl");
        Cli.SUBCOMMANDS.forEach((name, factory) -> {
            Subcommand command = factory.get();
            CommandSpec spec = CommandSpec.forAnnotatedObject(command)
                    .addMixin("common", CommandSpec.forAnnotatedObject(new CommonOptions()));
            command.extend(spec, List.of());
            root.addSubcommand(name, spec);
        });
        invocation.terminal().print(AutoComplete.bash("trawl", new CommandLine(root)));
        return ExitCode.COMPLETE;
    }
}
