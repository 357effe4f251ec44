package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.sink.internal.OutputException;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** One thing that trawl does. */
@Command(
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100,
        optionListHeading = "%nOptions:%n",
        footerHeading = "%nExamples:%n")
abstract class Subcommand {
    /** May start, in the background, what it is likely to need once its arguments are parsed. */
    void anticipate(List<String> args) {}

    /** Adds options that depend on the arguments, such as a site's filters. */
    void extend(CommandSpec spec, List<String> args) {}

    /** Returns the exit code. An {@link IllegalArgumentException} means that the command line is wrong. */
    abstract int run(Invocation invocation, CommonOptions common) throws IOException, OutputException;
}
