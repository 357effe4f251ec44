package dev.trawl.app.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import ch.qos.logback.core.status.NopStatusListener;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Nothing is logged, Kafka least of all, until -v or --log asks for it. Logback finds this class by ServiceLoader. */
public final class Logs extends ContextAwareBase implements Configurator {
    /** One line for each message, whatever a page or a request put in it. */
    private static final String PATTERN =
            "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0} %replace(%msg){'\\p{Cc}+', ' '}%n";

    private static final String MESSAGES = "dev.trawl.terminal";

    @Override
    public ExecutionStatus configure(LoggerContext context) {
        context.getStatusManager().add(new NopStatusListener());
        context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    /** Returns the logger for what the terminal has said, which goes to the file only. */
    static Logger start(int verbosity, @Nullable Path file, PrintStream err) throws IOException {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        var root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        root.detachAndStopAllAppenders();
        root.setLevel(verbosity > 1 ? Level.INFO : Level.WARN);
        context.getLogger("dev.trawl").setLevel(Level.DEBUG);
        if (file != null) {
            try {
                root.addAppender(appender(context, new FileOutputStream(file.toFile(), true), event -> true));
            } catch (IOException e) {
                throw new IOException("Cannot write the log: " + e.getMessage() + ". Give --log another file.", e);
            }
        }
        if (verbosity > 0) {
            root.addAppender(appender(
                    context,
                    err,
                    event -> !event.getLoggerName().equals(MESSAGES)
                            && (verbosity > 1 || event.getLoggerName().startsWith("dev.trawl"))));
        }
        return context.getLogger(MESSAGES);
    }

    static void addService(boolean quiet, PrintStream err) {
        LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
        var trawl = context.getLogger("dev.trawl");
        if (trawl.getLevel() == null) {
            trawl.setLevel(Level.INFO);
        }
        trawl.addAppender(appender(
                context,
                err,
                event -> !event.getLoggerName().equals(MESSAGES)
                        && event.getLevel().isGreaterOrEqual(quiet ? Level.WARN : Level.INFO)));
    }

    private static OutputStreamAppender<ILoggingEvent> appender(
            LoggerContext context, OutputStream out, Predicate<ILoggingEvent> wanted) {
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(context);
        encoder.setPattern(PATTERN);
        encoder.setCharset(UTF_8);
        encoder.start();
        OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>() {
            @Override
            public FilterReply getFilterChainDecision(ILoggingEvent event) {
                return wanted.test(event) ? FilterReply.ACCEPT : FilterReply.DENY;
            }
        };
        appender.setContext(context);
        appender.setEncoder(encoder);
        appender.setOutputStream(out);
        appender.start();
        return appender;
    }
}
