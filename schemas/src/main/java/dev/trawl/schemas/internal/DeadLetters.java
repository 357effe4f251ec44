package dev.trawl.schemas.internal;

import dev.trawl.schemas.DeadLetter;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Describes a record that a stage could not use. */
public final class DeadLetters {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
    private static final int MAX_COPY_BYTES = 512 << 10;

    private DeadLetters() {}

    public static DeadLetter of(
            String stage, String reason, String topic, int partition, long offset, byte @Nullable [] value) {
        LOG.warn("{} cannot use the record at {}-{} offset {}: {}", stage, topic, partition, offset, reason);
        Meters.count("dead.letters", 1);
        ByteBuffer copy = value == null || value.length > MAX_COPY_BYTES ? null : ByteBuffer.wrap(value);
        return new DeadLetter(stage, reason, Instant.now(), topic, partition, offset, copy);
    }
}
