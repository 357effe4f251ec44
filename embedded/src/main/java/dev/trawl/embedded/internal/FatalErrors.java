package dev.trawl.embedded.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.internals.Exit;
import org.jspecify.annotations.Nullable;

/** Kafka halts the JVM, without a word, when it loses its disk. This turns that into a failure that can be reported. */
final class FatalErrors {
    private static final List<CompletableFuture<Void>> WATCHERS = new CopyOnWriteArrayList<>();

    private FatalErrors() {}

    /** Fails on the next fatal error. Kafka does not say which broker had it, so every one in the process fails. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static CompletableFuture<Void> watch() {
        Exit.setHaltProcedure(FatalErrors::report);
        Exit.setExitProcedure(FatalErrors::report);
        CompletableFuture<Void> watcher = new CompletableFuture<>();
        WATCHERS.add(watcher);
        watcher.whenComplete((result, failure) -> WATCHERS.removeIf(CompletableFuture::isDone));
        return watcher;
    }

    private static void report(int status, @Nullable String message) {
        KafkaException fatal = new KafkaException(
                requireNonNullElse(message, "Kafka met a fatal error. Run again with -vv to see it."));
        WATCHERS.forEach(watcher -> watcher.completeExceptionally(fatal));
        // Kafka's code does not expect to go on from here.
        Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> {});
        throw fatal;
    }
}
