package dev.trawl.sites.internal;

/** A filter, an option or a definition is wrong. The message names the cause and the fix, and is fit to show. */
public final class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }
}
