package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.app.terminal.Reports;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.client.TrawlException;
import dev.trawl.schemas.Schedule;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists and removes a cluster's repeating searches. */
@Command(
        description = "Lists the searches that repeat on a cluster, or removes one.",
        footer = {"  trawl schedules --bootstrap kafka:9092", "  trawl schedules --remove devon --bootstrap kafka:9092"
        })
final class SchedulesCommand extends Subcommand {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    @Option(names = "--remove", paramLabel = "ID", order = 1, description = "Start no more runs of this schedule.")
    private @Nullable String remove;

    @Option(names = "--json", order = 2, description = "Print JSON, one object a line.")
    private boolean json;

    @Override
    int run(Invocation invocation, CommonOptions common) throws IOException {
        Terminal terminal = invocation.terminal();
        try (Pipeline pipeline = Pipeline.remote(invocation, common.requiredCluster("schedules"))) {
            if (remove != null) {
                if (!remove(remove, pipeline, terminal)) {
                    throw new TrawlException("There is no schedule \"" + remove + "\". trawl schedules lists them.");
                }
                return ExitCode.COMPLETE;
            }
            List<Schedule> all = pipeline.connection().schedules();
            if (all.isEmpty()) {
                terminal.note("There are no schedules.");
            } else {
                terminal.print(
                        json ? all.stream().map(Reports::json).collect(Collectors.joining()) : Reports.schedules(all));
            }
            return ExitCode.COMPLETE;
        }
    }

    /** Returns whether there was such a schedule. */
    static boolean remove(String id, Pipeline pipeline, Terminal terminal) {
        BooleanSupplier listed = () -> pipeline.connection().schedules().stream()
                .anyMatch(schedule -> schedule.getId().equals(id));
        if (!listed.getAsBoolean()) {
            return false;
        }
        pipeline.connection().cancel(id);
        Instant deadline = Instant.now().plus(PATIENCE);
        while (listed.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                terminal.warn("No url-producer has answered. The schedule will be removed when one runs.");
                return true;
            }
            java.util.concurrent.locks.LockSupport.parkNanos(
                    Duration.ofMillis(100).toNanos());
        }
        terminal.note("Schedule " + id + " is removed. A run in progress goes on.");
        return true;
    }
}
