package dev.trawl.sites;

import java.util.Optional;

/**
 * A function on text, for what YAML should not express. A definition calls it with {@code transform: NAME}.
 *
 * <p>Implementations are found by {@link java.util.ServiceLoader}, so only those that the operator put on the class
 * path can run. Any definition may call one with any text, from several threads at once: it must keep no state, and
 * touch neither files nor the network.
 */
public interface Transform {
    /** The name that definitions call it by. */
    String name();

    /** The new text, or empty where the text has no such value. */
    Optional<String> apply(String text);
}
