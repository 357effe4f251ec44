package dev.trawl.embedded.internal;

/** The embedded broker cannot start or go on. The message names the cause and the fix. */
public final class BrokerException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    BrokerException(String message) {
        super(message);
    }

    BrokerException(String message, Throwable cause) {
        super(message, cause);
    }
}
