package dev.trawl.sink.internal;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A device, a named pipe or an open descriptor. A rename would destroy it, so it is written in place. */
final class Device implements Destination {
    private final Path path;
    private @Nullable OutputStream out;

    Device(Path path) {
        this.path = path;
    }

    @Override
    public String name() {
        return path.toString();
    }

    @Override
    public OutputStream open() throws IOException {
        // Appending keeps what a file behind /dev/stdout holds already.
        out = new FileOutputStream(path.toFile(), true);
        return out;
    }

    @Override
    public void sync() throws IOException {
        discard();
    }

    @Override
    public void discard() throws IOException {
        if (out != null) {
            out.close();
        }
    }
}
