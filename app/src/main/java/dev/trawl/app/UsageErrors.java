package dev.trawl.app;

import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Puts picocli's complaints in Trawl's words. */
final class UsageErrors {
    private UsageErrors() {}

    /** A word in the wrong place may be a store's URL, so whatever could be its password is left out. */
    static String explain(ParameterException e) {
        return words(e).replaceAll("(?s)://.*@", "://…@").replaceAll("(?i)(password=)[^&\"']*", "$1…");
    }

    private static String words(ParameterException e) {
        CommandSpec spec = e.getCommandLine().getCommandSpec();
        String help = "See " + spec.name() + " --help.";
        if (e instanceof CommandLine.UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            if (!word.startsWith("-")) {
                return "Unexpected word \"" + word + "\". Put quotes round a value that has spaces. " + help;
            }
            String flag = word.replaceFirst("=.*", "");
            return "Unknown option " + flag + ". "
                    + Nearest.to(flag, spec.optionsMap().keySet())
                            .map(nearest -> "Did you mean " + nearest + "?")
                            .orElse(help);
        } else if (e instanceof CommandLine.OverwrittenOptionException twice
                && twice.getOverwritten() instanceof OptionSpec option) {
            return option.longestName() + " is given twice. Give it once.";
        } else if (e.getArgSpec() instanceof OptionSpec option && e.getCause() instanceof BadInputException bad) {
            return option.longestName() + ": " + bad.getMessage();
        }
        return String.valueOf(e.getMessage())
                        .replaceFirst("is not an? (int|long)$", "is not a whole number")
                        .replaceFirst("is not a double$", "is not a number")
                + ". " + help;
    }
}
