package dev.trawl.sites.internal.yaml;

import dev.trawl.sites.internal.yaml.Node.Position;
import org.jspecify.annotations.Nullable;

/** The cause of an error in a definition: which value is at fault, so that {@link Mistakes} can get past it. */
final class Blame extends Exception {
    private static final long serialVersionUID = 1L;

    enum Kind {
        KEY,
        VALUE,
        MISSING
    }

    final transient Position position;
    final Kind kind;

    /** The key or value that was probably meant, or the key that is missing. */
    final @Nullable String word;

    Blame(Position position, Kind kind, @Nullable String word) {
        super(position.path(), null, false, false);
        this.position = position;
        this.kind = kind;
        this.word = word;
    }
}
