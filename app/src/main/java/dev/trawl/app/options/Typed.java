package dev.trawl.app.options;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.request.Units;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads an option's text, naming the option if it is wrong. */
final class Typed {
    private Typed() {}

    static <T> @Nullable T value(String option, @Nullable String text, Function<String, T> reader) {
        try {
            return text == null ? null : reader.apply(text);
        } catch (BadInputException e) {
            throw new BadInputException(option + ": " + e.getMessage());
        }
    }

    static @Nullable Long millis(String option, @Nullable String text) {
        return value(option, text, typed -> Units.duration(typed).toMillis());
    }
}
