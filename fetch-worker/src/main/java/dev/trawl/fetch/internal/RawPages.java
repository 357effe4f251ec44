package dev.trawl.fetch.internal;

import com.github.luben.zstd.Zstd;
import dev.trawl.schemas.Header;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Writes down an attempt's result as a raw page. */
final class RawPages {
    private static final int SMALL_BODY_BYTES = 2048;
    private static final int FAST_ZSTD = 1;

    private RawPages() {}

    static RawPage unanswered(PageUrl page, @Nullable Problem problem) {
        return new RawPage(
                page,
                page.getUrl(),
                Instant.now(),
                0L,
                0,
                List.of(),
                ByteBuffer.allocate(0),
                List.of(),
                List.of(),
                null,
                problem);
    }

    static RawPage answered(PageUrl page, Reply reply, @Nullable Problem problem) {
        RawPage raw = unanswered(page, problem);
        raw.setFetchedAt(reply.fetchedAt());
        raw.setElapsedMs(reply.elapsedMillis());
        raw.setStatus(reply.status());
        raw.setHeaders(headers(reply.headers()));
        if (reply.encodings().isEmpty() && reply.body().remaining() > SMALL_BODY_BYTES) {
            raw.setBody(compress(reply.body()));
            raw.setBodyEncodings(List.of("zstd"));
        } else if (reply.body().hasRemaining()) {
            raw.setBody(reply.body());
            raw.setBodyEncodings(reply.encodings());
        }
        return raw;
    }

    private static List<Header> headers(Headers headers) {
        List<Header> list = new ArrayList<>(headers.size());
        for (int i = 0; i < headers.size(); i++) {
            list.add(new Header(headers.name(i).toLowerCase(Locale.ROOT), headers.value(i)));
        }
        return list;
    }

    private static ByteBuffer compress(ByteBuffer body) {
        byte[] out = new byte[Math.toIntExact(Zstd.compressBound(body.remaining()))];
        int start = body.arrayOffset() + body.position();
        long length = Zstd.compressByteArray(out, 0, out.length, body.array(), start, body.remaining(), FAST_ZSTD);
        return ByteBuffer.wrap(out, 0, Math.toIntExact(length));
    }
}
