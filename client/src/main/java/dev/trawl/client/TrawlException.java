package dev.trawl.client;

/** A search did not give all its listings, or the cluster cannot be used. The message names the cause and the fix. */
public final class TrawlException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TrawlException(String message) {
        super(message);
    }

    public TrawlException(String message, Throwable cause) {
        super(message, cause);
    }
}
