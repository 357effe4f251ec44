package dev.trawl.fetch.internal;

/** A page's URL or settings allow no request to be made. The message is for the user. */
final class BadSettingException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BadSettingException(String message) {
        super(message);
    }
}
