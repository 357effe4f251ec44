package dev.trawl.app.query;

import dev.trawl.query.internal.Option;
import dev.trawl.query.internal.Options;
import dev.trawl.sites.internal.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

/** The query module's options as flags, and those that only the command has. */
public final class QueryFlags {
    private static final int MAX_DSL_BYTES = 4 << 20;

    private final Map<Option, OptionSpec> specs = new LinkedHashMap<>();

    @Parameters(
            paramLabel = "TEXT",
            arity = "0..*",
            description = "The words to find. Without any, every listing matches.")
    private List<String> words = new ArrayList<>();

    @CommandLine.Option(names = "--count", order = 100, description = "Print only how many listings match.")
    private boolean count;

    @CommandLine.Option(names = "--all", order = 101, description = "Give every hit, however many.")
    private boolean all;

    @CommandLine.Option(
            names = "--dsl",
            paramLabel = "FILE",
            order = 102,
            description = "Start from this request or search template, in the engine's JSON.")
    private @Nullable Path dsl;

    @CommandLine.Option(
            names = "--param",
            paramLabel = "NAME=VALUE",
            order = 103,
            description = "Fill in {{NAME}} there. Repeatable.")
    private List<String> parameters = new ArrayList<>();

    @CommandLine.Option(names = "--show-dsl", order = 104, description = "Print the request, and do not run it.")
    private boolean showDsl;

    public void addTo(CommandSpec command) {
        for (Option option : Option.values()) {
            if (option != Option.Q) {
                OptionSpec.Builder flag = OptionSpec.builder(option.flag())
                        .order(specs.size())
                        .description(option.description.replace("%", "%%"));
                if (option.label.isEmpty()) {
                    flag.type(boolean.class);
                } else {
                    flag.paramLabel(option.label).type(option.repeatable ? String[].class : String.class);
                }
                OptionSpec spec = flag.build();
                specs.put(option, spec);
                command.addOption(spec);
            }
        }
    }

    /** A table shows highlights unasked. */
    public Options options(boolean table) {
        Map<String, List<String>> typed = new LinkedHashMap<>();
        typed.put(Option.Q.key(), List.of(String.join(" ", words)));
        specs.forEach((option, spec) -> typed.put(option.key(), values(spec)));
        Options options = Options.of(typed);
        if (!options.has(Option.HIGHLIGHT)) {
            options = options.with("highlight", String.valueOf(table));
        }
        if (count && (all || options.hasFigures())) {
            throw new IllegalArgumentException("--count prints one number. Leave out --all and other figures.");
        } else if (count) {
            options = options.with("size", "0").with("from", "0");
        } else if (options.hasFigures() && !options.has(Option.SIZE)) {
            options = options.with("size", "0");
        }
        if (dsl != null) {
            options = options.withDsl(TextFiles.read(dsl, MAX_DSL_BYTES), parameters());
        } else if (!parameters.isEmpty()) {
            throw new IllegalArgumentException("--param needs --dsl FILE.");
        }
        options.check();
        return options;
    }

    private static List<String> values(OptionSpec spec) {
        Object value = spec.getValue();
        if (value instanceof String[] several) {
            return List.of(several);
        }
        return value == null ? List.of() : List.of(value.toString());
    }

    public boolean wantsCount() {
        return count;
    }

    public boolean wantsAll() {
        return all;
    }

    public boolean showsDsl() {
        return showDsl;
    }

    /** Split here, since picocli would take a quote in a value for syntax. */
    private Map<String, String> parameters() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String parameter : parameters) {
            String[] pair = parameter.split("=", 2);
            if (pair.length < 2) {
                throw new IllegalArgumentException("--param: \"" + parameter + "\" has no value. Write NAME=VALUE.");
            }
            values.put(pair[0], pair[1]);
        }
        return values;
    }
}
