package dev.trawl.sink.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import org.jspecify.annotations.Nullable;

/** Tells a reader that went away, as {@code head} does, from a write that failed. */
public final class ClosedPipe {
    private ClosedPipe() {}

    public static boolean caused(IOException failure) {
        String words = failure.getMessage();
        return words != null
                && (words.contains("Broken pipe")
                        || words.contains("pipe is being closed")
                        || words.contains("pipe has been ended")
                        || words.equals(localWords()));
    }

    /** The system's words are all that the JDK gives, and they follow the user's language: so break a pipe and see. */
    private static @Nullable String localWords() {
        try {
            Pipe pipe = Pipe.open();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                pipe.source().close();
                sink.write(ByteBuffer.allocate(1));
            }
            return null;
        } catch (IOException e) {
            return e.getMessage();
        }
    }
}
