package dev.trawl.sites.internal.content;

/** A page cannot be read as its definition asks. The message is ready for the user. */
public final class ContentException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ContentException(String message) {
        super(message, null, false, false);
    }
}
