package dev.trawl.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.sink.internal.ClosedPipe;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Data goes to standard output. Everything that is said to the user goes to standard error, and to the log. */
public final class Terminal {
    /** Scraped text must not move the cursor or change the colours. */
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n\\t]]");

    private final OutputStream out;
    private final PrintStream err;
    private final int columns;
    private final int dataWidth;
    private volatile Instant started;
    private final Set<String> warned = new HashSet<>();
    private boolean quiet;
    private boolean verbose;
    private @Nullable Logger log;
    private int statusLength;

    /** With 0 columns, standard error is not a terminal and shows no progress. */
    public Terminal(OutputStream out, PrintStream err, int columns) {
        this(out, err, columns, 0);
    }

    public Terminal(OutputStream out, PrintStream err, int columns, int dataWidth) {
        this.dataWidth = dataWidth;
        this.out = out;
        this.err = err;
        this.columns = columns;
        started = Instant.now();
    }

    /** Java 17 cannot tell whether one stream is a terminal, so the launcher passes their widths. */
    public static Terminal system() {
        return new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                Integer.getInteger("trawl.columns", 0),
                Integer.getInteger("trawl.dataWidth", 0));
    }

    public synchronized void configure(boolean quiet, int verbosity, @Nullable Path logFile) throws IOException {
        this.quiet = quiet;
        verbose = verbosity > 0;
        if (verbose || logFile != null) {
            log = Logs.start(verbosity, logFile, err);
        }
    }

    /** A service's standard error is its log: it shows searches starting and ending, and what goes wrong. */
    public synchronized void logAsService() {
        if (!verbose) {
            Logs.addService(quiet, err);
        }
    }

    /** The width of standard output, or 0 if it is not a terminal. */
    public int dataWidth() {
        return dataWidth;
    }

    /** For another run in one process, which has its own time and its own warnings. */
    public synchronized void startAgain() {
        started = Instant.now();
        warned.clear();
    }

    public OutputStream data() {
        return out;
    }

    /** Writes text as data. Returns false once the reader of a pipe has left. */
    public boolean print(String text) throws IOException {
        try {
            out.write(text.getBytes(UTF_8));
            out.flush();
            return true;
        } catch (IOException e) {
            if (ClosedPipe.caused(e)) {
                return false;
            }
            throw new IOException("Cannot write to standard output: " + e.getMessage(), e);
        }
    }

    /** Something that -q hides. */
    public synchronized void note(String text) {
        say(text, !quiet);
    }

    /** Said once, however often it comes up. */
    public synchronized void warn(String text) {
        if (warned.add(text)) {
            report("Warning: " + text);
        }
    }

    /** Something that even -q shows. */
    public synchronized void report(String text) {
        say(text, true);
    }

    public synchronized void error(String text, Throwable cause) {
        say(text, true);
        if (verbose) {
            cause.printStackTrace(err);
        }
        if (log != null) {
            log.debug("The cause:", cause);
        }
    }

    static String safe(String text) {
        return CONTROL.matcher(text).replaceAll("\uFFFD");
    }

    private void say(String text, boolean shown) {
        String safe = safe(text.stripTrailing());
        if (shown) {
            status("");
            err.println(safe);
        }
        if (log != null) {
            log.info(safe);
        }
    }

    /** The width for a progress bar, or 0 where none is wanted. */
    synchronized int progressWidth() {
        return quiet || verbose ? 0 : columns;
    }

    /** Replaces the line at the bottom, which the next message wipes. */
    synchronized void status(String line) {
        if (statusLength > 0 || !line.isEmpty()) {
            err.print("\r" + line + "\033[K");
            err.flush();
            statusLength = line.length();
        }
    }

    Duration elapsed() {
        return Duration.between(started, Instant.now());
    }
}
