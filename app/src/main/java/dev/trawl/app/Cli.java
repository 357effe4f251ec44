package dev.trawl.app;

import static java.util.Objects.requireNonNull;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.client.TrawlException;
import dev.trawl.embedded.internal.BrokerException;
import dev.trawl.query.QueryException;
import dev.trawl.sink.internal.OutputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Picks the subcommand, parses its options, and turns each kind of failure into a message and an exit code. */
final class Cli {
    /** Only the one that is asked for is built, which keeps the start quick. */
    static final Map<String, Supplier<Subcommand>> SUBCOMMANDS = subcommands();

    private Cli() {}

    private static Map<String, Supplier<Subcommand>> subcommands() {
        Map<String, Supplier<Subcommand>> all = new LinkedHashMap<>();
        all.put("search", SearchCommand::new);
        all.put("urls", UrlsCommand::new);
        all.put("parse", ParseCommand::new);
        all.put("shell", ShellCommand::new);
        all.put("sites", SitesCommand::new);
        all.put("status", StatusCommand::new);
        all.put("failures", FailuresCommand::new);
        all.put("cancel", CancelCommand::new);
        all.put("export", ExportCommand::new);
        all.put("query", QueryCommand::new);
        all.put("reparse", ReparseCommand::new);
        all.put("changes", ChangesCommand::new);
        all.put("schedules", SchedulesCommand::new);
        all.put("serve", ServeCommand::new);
        all.put("broker", BrokerCommand::new);
        all.put("url-producer", UrlProducerCommand::new);
        all.put("fetch-worker", FetchWorkerCommand::new);
        all.put("parse-worker", ParseWorkerCommand::new);
        all.put("sink", SinkCommand::new);
        all.put("schema", SchemaCommand::new);
        all.put("completion", CompletionCommand::new);
        return Collections.unmodifiableMap(all);
    }

    static int run(List<String> typed, Invocation invocation) {
        Terminal terminal = invocation.terminal();
        Arguments arguments = Arguments.of(typed, SUBCOMMANDS.keySet());
        try {
            String name = arguments.subcommand();
            return name == null ? TopLevel.run(arguments.rest(), terminal) : run(name, arguments.rest(), invocation);
        } catch (ParameterException e) {
            return fail(terminal, UsageErrors.explain(e), e, ExitCode.USAGE);
        } catch (IllegalArgumentException e) {
            return fail(terminal, String.valueOf(e.getMessage()), e, ExitCode.USAGE);
        } catch (OutputException
                | TrawlException
                | QueryException
                | BrokerException
                | IOException
                | UncheckedIOException e) {
            if (invocation.interruption().isRequested()) {
                return fail(terminal, "Interrupted. " + e.getMessage(), e, ExitCode.INTERRUPTED);
            }
            return fail(terminal, String.valueOf(e.getMessage()), e, ExitCode.FAILED);
        } catch (OutOfMemoryError e) {
            return fail(
                    terminal,
                    "Trawl ran out of memory. Give it more, as in TRAWL_JAVA_OPTS=-Xmx2g.",
                    e,
                    ExitCode.FAILED);
        } catch (RuntimeException | Error e) {
            return fail(terminal, "Trawl failed: " + e + ". Run again with -v to see where.", e, ExitCode.FAILED);
        }
    }

    private static int run(String name, List<String> args, Invocation invocation) throws IOException, OutputException {
        Subcommand command = requireNonNull(SUBCOMMANDS.get(name)).get();
        command.anticipate(args);
        CommonOptions common = new CommonOptions();
        CommandSpec spec = CommandSpec.forAnnotatedObject(command).name("trawl " + name);
        List<String> all = Arguments.withEnvironment(
                args, spec.addMixin("common", CommandSpec.forAnnotatedObject(common)), invocation.environment());
        command.extend(spec, all);
        CommandLine line = new CommandLine(spec).setExpandAtFiles(false);
        line.parseArgs(all.toArray(String[]::new));
        Terminal terminal = invocation.terminal();
        if (line.isUsageHelpRequested()) {
            terminal.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return ExitCode.COMPLETE;
        } else if (line.isVersionHelpRequested()) {
            return TopLevel.version(terminal);
        }
        terminal.configure(common.quiet(), common.verbosity(), common.log());
        return command.run(invocation, common);
    }

    private static int fail(Terminal terminal, String message, Throwable cause, int code) {
        terminal.error(message, cause);
        return code;
    }
}
