package dev.trawl.app.options;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Filter;
import dev.trawl.sites.internal.Site;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** A site's filters as options. The site checks their values. */
final class FilterFlags {
    private static final int ORDER = 100;

    private final Site site;
    private final CommandSpec spec;

    FilterFlags(Site site, CommandSpec spec) {
        this.site = site;
        this.spec = spec;
        int order = ORDER;
        for (Filter filter : site.filters()) {
            // picocli reads descriptions as format strings, and fills in ${...} from the environment.
            String help = filter.help().replace("%", "%%").replace("${", "$${");
            OptionSpec.Builder option =
                    OptionSpec.builder(filter.flag()).description(help).order(order++);
            if (filter.isSwitch()) {
                option.type(boolean.class);
            } else {
                option.paramLabel(filter.label()).arity("1").type(filter.isList() ? String[].class : String.class);
                option.completionCandidates(filter.choices().stream()
                        .filter(choice -> choice.matches("[\\w. -]+"))
                        .toList());
            }
            if (filter.choices().contains(filter.name())) {
                // A flag such as --furnished says what it means by itself.
                option.arity("0..1").fallbackValue(filter.name());
            }
            add(filter, option.build());
            if (filter.negatable()) {
                add(
                        filter,
                        OptionSpec.builder(negation(filter))
                                .type(boolean.class)
                                .description("Leave those out.")
                                .order(order++)
                                .build());
            }
        }
    }

    private void add(Filter filter, OptionSpec option) {
        if (spec.findOption(option.longestName()) != null) {
            throw new BadInputException(site.name() + " has a filter \"" + filter.name() + "\", but "
                    + option.longestName() + " is one of Trawl's own options. Rename the filter.");
        }
        spec.addOption(option);
    }

    /** The filters that were given, as a request carries them. */
    Map<String, String> values() {
        ParseResult given = spec.commandLine().getParseResult();
        Map<String, String> values = new LinkedHashMap<>();
        for (Filter filter : site.filters()) {
            OptionSpec option = given.matchedOption(filter.flag());
            if (option != null) {
                values.put(
                        filter.name(),
                        filter.isSwitch()
                                ? String.valueOf(option.<Boolean>getValue())
                                : String.join(",", option.originalStringValues()));
            }
            if (filter.negatable()
                    && given.hasMatchedOption(negation(filter))
                    && values.put(filter.name(), "false") != null) {
                throw new BadInputException(
                        filter.flag() + " and " + negation(filter) + " contradict each other. Give one.");
            }
        }
        return values;
    }

    private static String negation(Filter filter) {
        return "--no-" + filter.name().replace('_', '-');
    }
}
