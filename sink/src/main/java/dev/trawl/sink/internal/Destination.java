package dev.trawl.sink.internal;

import java.io.IOException;
import java.io.OutputStream;

/** Where one target's bytes go. The calls come in order: open, sync, publish. Discard may come at any time. */
sealed interface Destination permits ReplacedFile, Device, CallerStream {
    /** What the user calls it. */
    String name();

    OutputStream open() throws IOException;

    /** Called once everything is written and flushed. */
    void sync() throws IOException;

    /** Called once every target is synced. */
    default void publish() throws IOException {}

    /** Lets go of everything, and removes what was not published. */
    void discard() throws IOException;
}
