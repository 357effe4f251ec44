package dev.trawl.sink.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** Standard output, which belongs to the caller and so stays open. */
record CallerStream(OutputStream out) implements Destination {
    @Override
    public String name() {
        return "standard output";
    }

    @Override
    public OutputStream open() {
        return out;
    }

    @Override
    public void sync() throws IOException {
        if (out instanceof PrintStream printer && printer.checkError()) {
            throw new IOException("it is closed, or its disk is full");
        }
    }

    @Override
    public void discard() {}
}
