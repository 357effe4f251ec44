package dev.trawl.query;

import org.jspecify.annotations.Nullable;

/** The index could not answer. A query that is itself wrong is an {@link IllegalArgumentException}. */
public final class QueryException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public QueryException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
