package dev.trawl.schemas.internal;

import dev.trawl.schemas.DeadLetter;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Describes a record that a stage could not use. */
public final class DeadLetters {
    private static final int MAX_COPY_BYTES = 512 << 10;

    private DeadLetters() {}

    public static DeadLetter of(
            String stage, String reason, String topic, int partition, long offset, byte @Nullable [] value) {
        ByteBuffer copy = value == null || value.length > MAX_COPY_BYTES ? null : ByteBuffer.wrap(value);
        return new DeadLetter(stage, reason, Instant.now(), topic, partition, offset, copy);
    }
}
