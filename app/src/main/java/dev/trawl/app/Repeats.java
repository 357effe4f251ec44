package dev.trawl.app;

import dev.trawl.app.terminal.Terminal;
import dev.trawl.embedded.internal.BrokerException;
import dev.trawl.sink.internal.OutputException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

/** {@code --every} with no cluster: the command itself runs the search again, until it is stopped. */
final class Repeats {
    /** One whole search, which gives its exit code. */
    interface Run {
        int once(Invocation invocation, boolean first) throws IOException, OutputException;
    }

    private Repeats() {}

    static int every(Duration interval, Invocation invocation, Run run) throws IOException, OutputException {
        Terminal terminal = invocation.terminal();
        Interruption interruption = invocation.interruption();
        // Each run stops its broker, which frees the data folder for other commands in between.
        Invocation each = new Invocation(terminal, invocation.environment(), interruption, false);
        Instant due = Instant.now();
        for (boolean first = true; !interruption.isRequested(); first = false) {
            terminal.startAgain();
            try {
                int code = run.once(each, first);
                if (code == ExitCode.USAGE || code == ExitCode.INTERRUPTED) {
                    return code;
                }
            } catch (BrokerException | OutputException e) {
                if (first) {
                    throw e;
                }
                terminal.error("This run failed. " + e.getMessage(), e);
            }
            while (!due.isAfter(Instant.now())) {
                due = due.plus(interval);
            }
            terminal.note("The next run is at " + due.truncatedTo(ChronoUnit.SECONDS) + ".");
            interruption
                    .requested()
                    .copy()
                    .completeOnTimeout(
                            null, Duration.between(Instant.now(), due).toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        return ExitCode.INTERRUPTED;
    }
}
