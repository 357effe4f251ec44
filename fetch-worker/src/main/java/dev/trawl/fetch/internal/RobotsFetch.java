package dev.trawl.fetch.internal;

import dev.trawl.fetch.internal.RobotsCache.Failed;
import dev.trawl.fetch.internal.RobotsCache.Known;
import dev.trawl.fetch.internal.RobotsCache.Result;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.internal.Bodies;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletableFuture;
import okhttp3.HttpUrl;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The fetch of one robots.txt, a request at a time, and what each answer means (RFC 9309, section 2.3.1). */
final class RobotsFetch {
    /** One byte more than is parsed shows whether the last line is whole. */
    static final Exchange.Limit LIMIT = new Exchange.Limit(Robots.MAX_BYTES + 1, true);

    private static final Logger LOG = LoggerFactory.getLogger(RobotsFetch.class);
    private static final int MAX_REDIRECTS = 5;
    private static final int MAX_DECODED_BYTES = 16 << 20;
    private static final long NOTABLE_DELAY_MILLIS = 30_000;

    private final RobotsCache cache;
    private final RobotsCache.Key key;
    private final CompletableFuture<Result> claim;
    private HttpUrl url;
    private int redirects;

    RobotsFetch(RobotsCache cache, RobotsCache.Key key, CompletableFuture<Result> claim) {
        this.cache = cache;
        this.key = key;
        this.claim = claim;
        this.url = key.url();
    }

    /** Where the next request goes. */
    HttpUrl url() {
        return url;
    }

    CompletableFuture<Result> result() {
        return claim;
    }

    void accept(Reply reply, Target target) {
        HttpUrl location = reply.location();
        if (location != null && redirects++ < MAX_REDIRECTS) {
            url = target.robotsAt(location);
        } else {
            cache.settle(key, claim, judge(reply));
        }
    }

    /** Lets the lanes that wait for this go on. Does nothing once there is a result. Any thread may call it. */
    void abandon() {
        cache.settle(key, claim, new RobotsCache.Abandoned());
    }

    private Result judge(Reply reply) {
        Problem failure = reply.failure();
        if (failure != null) {
            boolean stalled = failure.getCause() == Cause.TIMEOUT;
            return new Failed(
                    stalled ? Problems.robotsUnavailable(reply, "did not arrive within --request-timeout") : failure);
        }
        if (reply.throttled()) {
            return new Failed(Problems.throttled(reply, "robots.txt"));
        }
        if (reply.status() == 407) {
            // The proxy's answer, which says nothing of the site.
            return new Failed(Problems.status(reply));
        }
        return switch (reply.status() / 100) {
            case 2 -> parse(reply);
            case 3, 4 -> new Known(Robots.ALLOW_ALL, reply.sentAt());
            default -> new Failed(Problems.robotsUnavailable(reply, "answered " + reply.status()));
        };
    }

    private Result parse(Reply reply) {
        if (reply.cut() && !reply.encodings().isEmpty()) {
            return new Failed(Problems.robotsUnavailable(reply, "is too large to decompress"));
        }
        try {
            ByteBuffer text = Bodies.decode(reply.body(), reply.encodings(), MAX_DECODED_BYTES);
            Robots robots = Robots.parse(key.url(), text, Robots.PRODUCT_TOKEN);
            if (robots.crawlDelayMillis() >= NOTABLE_DELAY_MILLIS) {
                LOG.warn(
                        "The robots.txt of {} asks for {} between requests, so its pages will come slowly.",
                        Target.host(key.url()),
                        Problems.seconds(robots.crawlDelayMillis()));
            }
            return new Known(robots, reply.sentAt());
        } catch (Bodies.UnreadableException e) {
            return new Failed(Problems.robotsUnavailable(reply, "cannot be decompressed"));
        }
    }
}
