package dev.trawl.app.web;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An answer other than success, which is sent as problem details (RFC 9457). */
final class ApiException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;

    /** The parameter or JSON key at fault, if one is. */
    final @Nullable String field;

    ApiException(int status, @Nullable String field, String detail) {
        super(detail);
        this.status = status;
        this.field = field;
    }

    /** Blames a field for whatever is wrong with its value. */
    static <T> T blaming(String field, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (IllegalArgumentException e) {
            throw new ApiException(400, field, String.valueOf(e.getMessage()));
        }
    }
}
