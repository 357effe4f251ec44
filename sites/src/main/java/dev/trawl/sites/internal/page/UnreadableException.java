package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Problem;

/** Ends the reading of a page that is not what its definition describes. */
final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1L;

    private final Cause kind;
    private final String reason;

    UnreadableException(String reason) {
        this(Cause.UNREADABLE, reason);
    }

    UnreadableException(Cause kind, String reason) {
        super(reason, null, false, false);
        this.kind = kind;
        this.reason = reason;
    }

    Problem problem() {
        return new Problem(kind, reason, null, null);
    }
}
