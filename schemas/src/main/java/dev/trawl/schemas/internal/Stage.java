package dev.trawl.schemas.internal;

import java.util.concurrent.CompletableFuture;

/** A running step of the pipeline. */
public interface Stage extends AutoCloseable {
    /** Completes once the stage has stopped: normally after {@link #close}, exceptionally if it cannot go on. */
    CompletableFuture<Void> stopped();

    /** Finishes or hands back the work in hand, and leaves the group. Takes a few seconds at most. */
    @Override
    void close();
}
