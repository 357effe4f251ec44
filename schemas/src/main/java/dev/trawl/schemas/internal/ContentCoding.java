package dev.trawl.schemas.internal;

import com.github.luben.zstd.RecyclingBufferPool;
import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** The HTTP content codings that Trawl reads. Every buffer here is array-backed. */
@SuppressWarnings("ByteBufferBackingArray") // start() adds the array offset.
enum ContentCoding {
    GZIP,
    DEFLATE,
    BROTLI,
    ZSTD;

    private static final int INPUT_BYTES = 16 << 10;
    private static final int DEFLATE_BEST_RATIO = 1032;

    static @Nullable ContentCoding named(String lowerCaseName) {
        return switch (lowerCaseName) {
            case "gzip", "x-gzip" -> GZIP;
            case "deflate" -> DEFLATE;
            case "br" -> BROTLI;
            case "zstd" -> ZSTD;
            default -> null;
        };
    }

    InputStream open(ByteBuffer coded) throws IOException {
        InputStream in = new ByteArrayInputStream(coded.array(), start(coded), coded.remaining());
        return switch (this) {
            case GZIP -> new GZIPInputStream(in, INPUT_BYTES);
            case DEFLATE -> inflating(in, !hasZlibHeader(coded));
            case BROTLI -> new BrotliInputStream(in);
            case ZSTD -> new ZstdInputStreamNoFinalizer(in, RecyclingBufferPool.INSTANCE);
        };
    }

    /** The decoded size that the data claims, which may be a lie, or less than 1 where it claims none. */
    long declaredSize(ByteBuffer coded) {
        return switch (this) {
            case GZIP -> {
                int trailer = coded.duplicate().order(ByteOrder.LITTLE_ENDIAN).getInt(coded.limit() - Integer.BYTES);
                yield trailer <= (long) coded.remaining() * DEFLATE_BEST_RATIO ? trailer : 0;
            }
            case ZSTD -> Zstd.getFrameContentSize(coded.array(), start(coded), coded.remaining());
            case DEFLATE, BROTLI -> 0;
        };
    }

    private static int start(ByteBuffer buffer) {
        return buffer.arrayOffset() + buffer.position();
    }

    /** RFC 9110 says that "deflate" means zlib's format, but some servers send the raw stream. */
    private static boolean hasZlibHeader(ByteBuffer coded) {
        if (coded.remaining() < 2) {
            return false;
        }
        int header = Short.toUnsignedInt(coded.duplicate().getShort());
        return (header & 0x8F00) == 0x0800 && header % 31 == 0;
    }

    private static InputStream inflating(InputStream in, boolean raw) {
        return new InflaterInputStream(in, new Inflater(raw), INPUT_BYTES) {
            @Override
            public void close() {
                inf.end();
            }
        };
    }
}
