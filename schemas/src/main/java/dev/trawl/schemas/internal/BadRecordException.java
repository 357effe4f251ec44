package dev.trawl.schemas.internal;

/** A record's value is not what its topic carries. */
public class BadRecordException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadRecordException(String reason) {
        super(reason);
    }

    /** The value names a schema that this reader cannot find, so a newer Trawl may have written it. */
    public static final class UnknownSchema extends BadRecordException {
        private static final long serialVersionUID = 1L;

        UnknownSchema(String reason) {
            super(reason);
        }
    }
}
