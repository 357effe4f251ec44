package dev.trawl.sites.internal.value;

/** A value can be read in two ways, and the definition does not say which. */
public final class AmbiguousValueException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    AmbiguousValueException(String message) {
        super(message);
    }
}
