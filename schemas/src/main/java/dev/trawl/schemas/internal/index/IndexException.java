package dev.trawl.schemas.internal.index;

import java.io.IOException;

/** A call to an index failed. The message is for the user, and has no secret. */
public final class IndexException extends IOException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String type;
    private final boolean passing;

    public IndexException(String message, boolean passing) {
        this(message, 0, "", passing);
    }

    IndexException(String message, int status, String type, boolean passing) {
        super(message);
        this.status = status;
        this.type = type;
        this.passing = passing;
    }

    /** The HTTP status, or 0 if there was no answer. */
    public int status() {
        return status;
    }

    /** The engine's name for the error, such as {@code index_not_found_exception}, or empty. */
    public String type() {
        return type;
    }

    /** Whether the engine is away or busy, so that the same call may succeed later. */
    public boolean isPassing() {
        return passing;
    }
}
