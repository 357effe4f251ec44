package dev.trawl.sites.internal.value;

import java.util.Locale;
import java.util.Optional;

/** Reads yes and no. A site's own words need a {@code map}. */
public final class Booleans {
    private Booleans() {}

    public static Optional<Boolean> read(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "on", "1" -> Optional.of(true);
            case "false", "no", "n", "off", "0" -> Optional.of(false);
            default -> Optional.empty();
        };
    }
}
