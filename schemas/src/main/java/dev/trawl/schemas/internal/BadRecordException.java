package dev.trawl.schemas.internal;

/** A record's value is not what its topic carries. */
public final class BadRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadRecordException(String reason) {
        super(reason);
    }
}
