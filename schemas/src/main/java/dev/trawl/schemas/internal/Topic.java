package dev.trawl.schemas.internal;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;
import org.jspecify.annotations.Nullable;

/** Trawl's topics, and how long each keeps its records. */
public enum Topic {
    SEARCH_REQUESTS(Duration.ofDays(7)),
    /** Requests under their search's id, whatever key they came with. Private to url-producer. */
    SEARCH_INTAKE(Duration.ofDays(7)),
    /** What the ledger tells the host scheduler. Private to url-producer. */
    HOST_WORK(Duration.ofDays(7)),
    PAGE_URLS(Duration.ofDays(7)),
    RAW_PAGES(Duration.ofDays(7)),
    PAGE_OUTCOMES(Duration.ofDays(7)),
    LISTINGS(Duration.ofDays(30)),
    /** What the ledger and the parser tell the tracker and the schedules. Private to those stages. */
    TRACK_WORK(Duration.ofDays(7)),
    LISTING_CHANGES(Duration.ofDays(730)),
    SCHEDULES(null),
    SEARCH_STATUS(null),
    SITES(null),
    DEAD_LETTERS(Duration.ofDays(30));

    /** The largest record on any topic, before Kafka's own compression. */
    public static final int MAX_RECORD_BYTES = 32 << 20;

    /** The header on each listing event that holds its search's id, so that readers can skip the others unread. */
    public static final String SEARCH_ID_HEADER = "search_id";

    /** The header on each change that holds its track's name. */
    public static final String TRACK_HEADER = "track";

    /** Null for a compacted topic. */
    private final @Nullable Duration retention;

    Topic(@Nullable Duration retention) {
        this.retention = retention;
    }

    String baseName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    Map<String, String> config() {
        String maxBytes = Integer.toString(MAX_RECORD_BYTES);
        return retention == null
                ? Map.of(
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                        maxBytes,
                        TopicConfig.CLEANUP_POLICY_CONFIG,
                        TopicConfig.CLEANUP_POLICY_COMPACT,
                        // Only closed segments are compacted.
                        TopicConfig.SEGMENT_MS_CONFIG,
                        Long.toString(Duration.ofHours(1).toMillis()))
                : Map.of(
                        TopicConfig.MAX_MESSAGE_BYTES_CONFIG,
                        maxBytes,
                        TopicConfig.RETENTION_MS_CONFIG,
                        Long.toString(retention.toMillis()));
    }
}
