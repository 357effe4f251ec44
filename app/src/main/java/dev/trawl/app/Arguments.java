package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The command line, with its subcommand taken out from wherever it stood.
 */
record Arguments(@Nullable String subcommand, List<String> rest) {
    private static final Pattern FLAG_WITH_COMMA = Pattern.compile("(--[a-z][a-z0-9-]*),");
    private static final Set<String> SWITCHES =
            Set.of("-q", "--quiet", "-v", "-vv", "--verbose", "--save-file", "--demo", "-h", "--help");
    private static final Set<String> YES = Set.of("1", "true", "yes", "on");

    static Arguments of(List<String> typed, Set<String> subcommands) {
        List<String> args = new ArrayList<>();
        for (String arg : typed) {
            Matcher flag = FLAG_WITH_COMMA.matcher(arg);
            args.add(flag.matches() ? flag.group(1) : arg);
        }
        if (!args.isEmpty() && args.get(0).equals("help")) {
            args.set(0, "--help");
        }
        int at = find(args, subcommands);
        if (at < 0) {
            return new Arguments(null, args);
        }
        // A bare --log must not take the word after the subcommand for its file.
        if (at > 0 && args.get(at - 1).equals("--log")) {
            args.set(at - 1, "--log=" + CommonOptions.DEFAULT_LOG);
        }
        String subcommand = args.remove(at);
        return new Arguments(subcommand, args);
    }

    /** Prefers a word that cannot be an option's value, as "search" is in {@code --keywords search urls}. */
    private static int find(List<String> args, Set<String> subcommands) {
        int doubtful = -1;
        for (int i = 0; i < args.size(); i++) {
            String before = i == 0 ? "" : args.get(i - 1);
            boolean mayBeValue = before.startsWith("-") && !before.contains("=") && !SWITCHES.contains(before);
            if (!subcommands.contains(args.get(i))) {
                if (!mayBeValue && !args.get(i).startsWith("-")) {
                    break;
                }
            } else if (!mayBeValue) {
                return i;
            } else if (doubtful < 0) {
                doubtful = i;
            }
        }
        return doubtful;
    }

    /** Adds each option that the environment sets and the command line does not: TRAWL_DATA_DIR for --data-dir. */
    static List<String> withEnvironment(List<String> args, CommandSpec spec, Map<String, String> environment) {
        List<String> all = new ArrayList<>();
        for (OptionSpec option : spec.options()) {
            String name = option.longestName();
            String value = environment.getOrDefault(
                    "TRAWL_" + name.substring(2).toUpperCase(Locale.ROOT).replace('-', '_'), "");
            if (value.isEmpty() || option.usageHelp() || option.versionHelp() || isGiven(option, args)) {
                continue;
            }
            if (option.arity().max() > 0) {
                all.add(name + "=" + value);
            } else if (YES.contains(value.toLowerCase(Locale.ROOT))) {
                all.add(name);
            }
        }
        all.addAll(args);
        return all;
    }

    private static boolean isGiven(OptionSpec option, List<String> args) {
        return Arrays.stream(option.names())
                .anyMatch(name -> args.stream()
                        .anyMatch(arg -> arg.equals(name) || arg.startsWith(name.length() == 2 ? name : name + "=")));
    }
}
