package dev.trawl.sites.internal.request;

import dev.trawl.sites.internal.BadInputException;
import org.jspecify.annotations.Nullable;

/** Range checks for a request's whole numbers. A missing number passes. */
final class Bounds {
    private Bounds() {}

    static <T extends Number> @Nullable T atLeast(String option, @Nullable T value, long least) {
        if (value != null && value.longValue() < least) {
            throw new BadInputException(option + " is " + value + ". It must be " + least + " or more.");
        }
        return value;
    }

    static <T extends Number> @Nullable T check(String option, @Nullable T value, long least, long most) {
        if (value != null && (value.longValue() < least || value.longValue() > most)) {
            throw new BadInputException(option + " is " + value + ". It must be from " + least + " to " + most + ".");
        }
        return value;
    }
}
