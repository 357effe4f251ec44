package dev.trawl.sink.internal;

import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where rows go. A wrong name or format is an {@link IllegalArgumentException} with a message for the user. */
public sealed interface Target {
    /**
     * The stream is flushed, and never closed. Give the bare stream: a {@code PrintStream} hides why a write failed, so
     * a closed pipe behind one counts as an error.
     */
    static Target standardOutput(Format format, OutputStream out) {
        return new StandardOutput(format, out);
    }

    /**
     * A file as the user named it, with {site}, {id} and {time} filled in.
     *
     * @param format the format that the user asked for, if any: it serves where the ending names none
     */
    static Target file(String name, @Nullable Format format, String site, String searchId, Instant time) {
        return FileNames.parse(name, format, site, searchId, time);
    }

    /** A CSV file in the layout of {@code propertylistings}, whatever fields were chosen. */
    static Target saveFile(Path path) {
        return new SaveFile(path);
    }

    record StandardOutput(Format format, OutputStream out) implements Target {}

    record File(Path path, Format format, boolean gzip) implements Target {}

    record SaveFile(Path path) implements Target {}
}
