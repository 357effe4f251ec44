package dev.trawl.schemas.internal;

import com.fulcrumgenomics.jlibdeflate.DecompressionResult;
import com.fulcrumgenomics.jlibdeflate.LibdeflateDecompressor;
import com.fulcrumgenomics.jlibdeflate.LibdeflateException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Unpacks the usual gzip body, one whole member of a known size, with libdeflate: it is several times as fast as zlib. */
final class QuickGzip {
    private static final boolean AVAILABLE = load();

    private QuickGzip() {}

    private static boolean load() {
        try {
            new LibdeflateDecompressor().close();
            return true;
        } catch (LinkageError e) {
            // There is no build for this platform, or the temporary folder allows no programs.
            return false;
        }
    }

    /** Null for any other body, which the JDK then reads or refuses. */
    static @Nullable ByteBuffer unpack(ByteBuffer coded, ByteBuffer plain) {
        if (!AVAILABLE) {
            return null;
        }
        try (LibdeflateDecompressor decompressor = new LibdeflateDecompressor()) {
            DecompressionResult result = decompressor.gzipDecompressEx(coded.duplicate(), plain);
            return result.inputBytesConsumed() == coded.remaining() ? plain.flip() : null;
        } catch (LibdeflateException e) {
            return null;
        }
    }
}
