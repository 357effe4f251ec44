package dev.trawl.sink.internal.feed;

import dev.trawl.schemas.Column;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sink needs of a search's status.
 *
 * @param events how many listing events it has had
 * @param mayGrow whether it may have ended with pages in flight, whose events then come uncounted
 */
public record Search(
        String id,
        String site,
        Instant startedAt,
        List<Column> columns,
        long maxListings,
        boolean isFinal,
        long events,
        boolean mayGrow,
        @Nullable String locale) {
    public Search(String id, String site, Instant startedAt, List<Column> columns, long maxListings, boolean isFinal) {
        this(id, site, startedAt, columns, maxListings, isFinal, 0, false, null);
    }

    /** An id may be used again once its search has expired. */
    public String key() {
        return id + "@" + startedAt.toEpochMilli();
    }
}
