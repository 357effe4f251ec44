package dev.trawl.sink.internal;

import dev.trawl.schemas.internal.Nearest;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formats of files and of standard output. Each one's name is also its file ending. */
public enum Format {
    CSV,
    TSV,
    JSON,
    JSONL,
    XML,
    AVRO;

    /** The format of this name, in any letter case. An unknown one is an {@link IllegalArgumentException}. */
    public static Format named(String name) {
        List<String> names = Arrays.stream(values()).map(Format::toString).toList();
        return find(name.strip())
                .orElseThrow(() ->
                        new IllegalArgumentException("Unknown format \"" + name + "\". " + Nearest.hint(name, names)));
    }

    static Optional<Format> find(String name) {
        return Arrays.stream(values())
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
