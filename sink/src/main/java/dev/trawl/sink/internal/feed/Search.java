package dev.trawl.sink.internal.feed;

import dev.trawl.schemas.Column;
import java.time.Instant;
import java.util.List;

/** What a sink needs of a search's status. */
public record Search(
        String id, String site, Instant startedAt, List<Column> columns, long maxListings, boolean isFinal) {
    /** An id may be used again once its search has expired. */
    public String key() {
        return id + "@" + startedAt.toEpochMilli();
    }
}
