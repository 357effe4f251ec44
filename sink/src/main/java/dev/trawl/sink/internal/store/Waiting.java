package dev.trawl.sink.internal.store;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** How a command waits for a store: where it says so, and whether it has been told to stop. */
public record Waiting(Consumer<String> say, BooleanSupplier stopping) {
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** Says why, and pauses before the next attempt. */
    public void after(Store store, Store.DownException failure) {
        say.accept("Waiting for " + store.name() + ": " + failure.getMessage());
        LockSupport.parkNanos(PAUSE.toNanos());
    }
}
