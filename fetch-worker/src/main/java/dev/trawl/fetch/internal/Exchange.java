package dev.trawl.fetch.internal;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.Problem;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** One GET, within a deadline and a size limit. It runs on the caller's thread; any thread may cancel it. */
final class Exchange {
    private static final int MAX_ERROR_BODY_BYTES = 1 << 20;
    private static final int MAX_BODY_BYTES = 1 << 30;

    /** Up to this, room is made for a body before it comes, which saves a copy. */
    private static final int MAX_TRUSTED_LENGTH = 512 << 10;

    /** @param keepsStart whether the start of a longer body is of use, as that of an error always is */
    record Limit(long bytes, boolean keepsStart) {}

    private final HttpUrl url;
    private final Headers requestHeaders;
    private final FetchSettings settings;
    private final Limit limit;
    private final LongSupplier clock;

    private volatile @Nullable Call call;
    private volatile boolean cancelled;
    private boolean connected;
    private long sentAt;
    private int status;
    private Headers headers = Headers.of();
    private List<String> encodings = List.of();
    private ByteBuffer body = ByteBuffer.allocate(0);
    private boolean cut;

    Exchange(HttpUrl url, Headers requestHeaders, FetchSettings settings, Limit limit, LongSupplier clock) {
        this.url = url;
        this.requestHeaders = requestHeaders;
        this.settings = settings;
        this.limit = limit;
        this.clock = clock;
    }

    /** Runs once the connection is up, so a lane's gap counts from when the host sees the request. */
    static Response onTheWire(Interceptor.Chain chain) throws IOException {
        Exchange exchange = requireNonNull(chain.request().tag(Exchange.class));
        exchange.connected = true;
        exchange.sentAt = exchange.clock.getAsLong();
        Response response = chain.proceed(chain.request());
        exchange.status = response.code();
        // OkHttp would repeat the request on these, outside the lane's pace.
        boolean repeats = response.code() == 407 || response.code() == 408 || response.code() == 503;
        return repeats ? response.newBuilder().code(400).build() : response;
    }

    Reply run(Clients clients) {
        HttpProxy proxy = HttpProxy.of(settings);
        Instant fetchedAt = Instant.now();
        long began = clock.getAsLong();
        sentAt = began;
        Problem failure = null;
        try (Response response = newCall(clients, proxy).execute()) {
            headers = response.headers();
            encodings = encodings(headers);
            read(response);
        } catch (IOException e) {
            // An error's status says more than the loss of its body does.
            if (status == 0 || Reply.isSuccess(status)) {
                Call failed = call;
                failure = failed != null && failed.isCanceled()
                        ? Problems.timeout(url, connected, settings.getRequestTimeoutMs())
                        : Problems.network(url, proxy, connected, e);
            }
        }
        long elapsed = NANOSECONDS.toMillis(clock.getAsLong() - began);
        return new Reply(url, sentAt, fetchedAt, elapsed, status, headers, body, encodings, cut, failure);
    }

    void cancel() {
        cancelled = true;
        Call running = call;
        if (running != null) {
            running.cancel();
        }
    }

    private Call newCall(Clients clients, @Nullable HttpProxy proxy) throws IOException {
        Request.Builder request =
                new Request.Builder().url(url).headers(requestHeaders).tag(Exchange.class, this);
        if (proxy != null && !url.isHttps()) {
            request = proxy.authorize(request);
        }
        Call created = clients.forRequest(url, proxy).newCall(request.build());
        created.timeout()
                .timeout(Math.max(1, Math.min(settings.getRequestTimeoutMs(), Integer.MAX_VALUE)), MILLISECONDS);
        call = created;
        if (cancelled) {
            created.cancel();
        }
        return created;
    }

    private void read(Response response) throws IOException {
        if (Reply.isRedirect(status)) {
            return;
        }
        long most =
                Math.max(0, Math.min(limit.bytes(), Reply.isSuccess(status) ? MAX_BODY_BYTES : MAX_ERROR_BODY_BYTES));
        boolean needsWhole = Reply.isSuccess(status) && !limit.keepsStart();
        long length = response.body().contentLength();
        if (needsWhole && length > most) {
            cut = true;
            return;
        }
        BufferedSource source = response.body().source();
        if (length > 0 && length <= Math.min(most, MAX_TRUSTED_LENGTH)) {
            byte[] bytes = new byte[(int) length];
            if (source.inputStream().readNBytes(bytes, 0, bytes.length) < length || !source.exhausted()) {
                throw new ProtocolException("unexpected end of stream");
            }
            body = ByteBuffer.wrap(bytes);
            return;
        }
        cut = source.request(most + 1);
        if (!cut || (!needsWhole && encodings.isEmpty())) {
            body = ByteBuffer.wrap(
                    source.readByteArray(Math.min(most, source.getBuffer().size())));
        }
    }

    private static List<String> encodings(Headers headers) {
        return headers.values("Content-Encoding").stream()
                .flatMap(value -> Arrays.stream(value.split(",", -1)))
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .map(name -> name.equals("x-gzip") ? "gzip" : name)
                .filter(name -> !name.isEmpty() && !name.equals("identity"))
                .toList();
    }
}
