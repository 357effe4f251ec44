package dev.trawl.sink.internal;

import dev.trawl.schemas.Listing;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** One target being written: its renderer's document, on its destination. It falls silent if its pipe closes. */
final class Output {
    private static final int BUFFER_BYTES = 64 * 1024;

    private final Renderer renderer;
    private final boolean gzip;
    private Destination destination;
    private @Nullable GZIPOutputStream compressor;
    private OutputStream buffered = OutputStream.nullOutputStream();
    private Renderer.@Nullable Document document;
    private boolean pipeClosed;

    Output(Destination destination, Renderer renderer, boolean gzip) {
        this.destination = destination;
        this.renderer = renderer;
        this.gzip = gzip;
    }

    Destination destination() {
        return destination;
    }

    boolean pipeClosed() {
        return pipeClosed;
    }

    byte[] render(Listing listing, @Nullable Object[] cells) throws OutputException {
        try {
            return renderer.row(listing, cells);
        } catch (IllegalArgumentException e) {
            throw new OutputException(
                    destination.name(),
                    "listing " + listing.getId() + " does not fit, as " + e.getMessage()
                            + ". Correct the site's definition, or choose a text format.");
        } catch (IOException e) {
            throw new OutputException(destination.name(), e);
        }
    }

    void spareEarlierFile(Set<Path> targets) throws OutputException {
        try {
            if (destination instanceof ReplacedFile file) {
                destination = file.sparingEarlierFile(targets);
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    void begin() throws OutputException {
        try {
            OutputStream out = destination.open();
            compressor = gzip ? new GZIPOutputStream(out, BUFFER_BYTES) : null;
            buffered = new BufferedOutputStream(compressor == null ? out : compressor, BUFFER_BYTES);
            document = renderer.begin(buffered);
        } catch (IOException e) {
            fail(e);
        }
    }

    void append(byte[] bytes, int offset, int length) throws OutputException {
        try {
            if (document != null) {
                document.append(bytes, offset, length);
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    void end() throws OutputException {
        try {
            if (document != null) {
                document.end();
                buffered.flush();
                if (compressor != null) {
                    compressor.finish();
                }
                destination.sync();
            }
        } catch (IOException e) {
            fail(e);
        }
    }

    void publish() throws OutputException {
        try {
            destination.publish();
        } catch (IOException e) {
            fail(e);
        }
    }

    private void fail(IOException e) throws OutputException {
        if (destination instanceof ReplacedFile || !ClosedPipe.caused(e)) {
            throw new OutputException(destination.name(), e);
        }
        pipeClosed = true;
        document = null;
    }
}
