package dev.trawl.app;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ctrl-C or SIGTERM: the command is asked to stop, and is given time to keep what it has. */
final class Interruption {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean expected;
    private volatile int exitCode;
    private @Nullable Thread waiting;

    /** From now on the command watches {@link #isRequested}, so the process waits for it. */
    void expect() {
        expected = true;
    }

    boolean isRequested() {
        return requested.isDone();
    }

    CompletableFuture<Void> requested() {
        return requested;
    }

    synchronized void request() {
        requested.complete(null);
        if (waiting != null) {
            waiting.interrupt();
        }
    }

    /** Runs a step that may block for long. No other is interrupted, since that would close its open files. */
    <T> T interruptibly(Supplier<T> step) {
        synchronized (this) {
            waiting = Thread.currentThread();
            if (isRequested()) {
                waiting.interrupt();
            }
        }
        try {
            return step.get();
        } finally {
            synchronized (this) {
                waiting = null;
                Thread.interrupted();
            }
        }
    }

    void finished(int code) {
        exitCode = code;
        finished.countDown();
    }

    /** The shutdown hook. */
    void requestAndWait() {
        if (finished.getCount() == 0 || !expected) {
            return;
        }
        request();
        try {
            if (finished.await(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                // The JVM's own code would name the signal, and not how the command ended.
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
