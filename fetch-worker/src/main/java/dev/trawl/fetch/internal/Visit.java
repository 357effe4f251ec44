package dev.trawl.fetch.internal;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.trawl.fetch.internal.RobotsCache.Failed;
import dev.trawl.fetch.internal.RobotsCache.Known;
import dev.trawl.fetch.internal.RobotsCache.Result;
import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Bodies;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import okhttp3.Cookie;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One attempt at one page: robots.txt, the page and its redirects, as steps of one request each, so that its lane can
 * pace them. One thread at a time uses it, but any may {@link #cancel} it.
 */
final class Visit {
    private static final Logger LOG = LoggerFactory.getLogger(Visit.class);
    private static final int MAX_REDIRECTS = 10;

    sealed interface Step {}

    /** @param holdsOthers whether the answer puts a hold on other pages of the host */
    record Done(RawPage page, boolean holdsOthers) implements Step {}

    /** Another lane is fetching robots.txt. */
    record Await(CompletableFuture<?> robots) implements Step {}

    /** A request is next, once the lane has kept this gap. In nanoseconds. */
    record Send(long gap, long notBefore) implements Step {}

    private final PageUrl page;
    private final Web web;
    private final Secrets secrets;

    private @Nullable Target target;
    private int redirects;
    private boolean startedSecure;
    private @Nullable CompletableFuture<Result> robots;
    private @Nullable Known rules;
    private @Nullable Done done;

    private volatile @Nullable RobotsFetch robotsFetch;
    private volatile @Nullable Exchange exchange;
    private volatile boolean cancelled;

    Visit(PageUrl page, Web web) {
        this.page = page;
        this.web = web;
        secrets = new Secrets(System.getenv(), page.getHost());
    }

    /** What comes next. Never blocks. */
    Step plan() {
        try {
            return done != null ? done : decide();
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Makes the planned request, and tells when it went out. Empty if none was needed after all. */
    OptionalLong send() {
        try {
            return rules == null ? askForRobots() : OptionalLong.of(askForPage());
        } catch (RuntimeException | OutOfMemoryError e) {
            done = fail(e);
            return OptionalLong.of(web.now());
        }
    }

    /** Ends the visit with no request. */
    RawPage handBack(Problem problem) {
        cancel();
        try {
            return finish(null, problem).page();
        } catch (RuntimeException e) {
            return fail(e).page();
        }
    }

    /** Ends any request in flight, and frees any lanes that wait for this visit's robots.txt. */
    void cancel() {
        cancelled = true;
        RobotsFetch fetch = robotsFetch;
        if (fetch != null) {
            fetch.abandon();
        }
        Exchange running = exchange;
        if (running != null) {
            running.cancel();
        }
    }

    private Step decide() {
        Problem hold = web.holds().against(page, web.now());
        if (hold != null) {
            return finish(null, hold);
        }
        long gap = MICROSECONDS.toNanos(page.getGapMicros());
        if (rules == null) {
            RobotsFetch own = robotsFetch;
            if (robots == null) {
                robots = web.robots().find(robotsKey(), web.now());
            }
            if (robots == null || (own != null && !own.result().isDone())) {
                return new Send(gap, 0);
            }
            if (!robots.isDone()) {
                return new Await(robots);
            }
            Result result = robots.join();
            robots = null;
            if (result instanceof Failed failed) {
                return finish(null, failed.problem());
            }
            if (!(result instanceof Known known)) {
                return decide();
            }
            rules = known;
        }
        HttpUrl url = target().wire();
        String rule = rules.robots().ruleAgainst(url);
        if (rule != null) {
            return finish(null, Problems.disallowed(url, rule));
        }
        long delay = MILLISECONDS.toNanos(rules.robots().crawlDelayMillis());
        return new Send(Math.max(gap, delay), rules.sentAt() + delay);
    }

    private OptionalLong askForRobots() {
        RobotsFetch fetch = robotsFetch;
        if (fetch == null || fetch.result().isDone()) {
            robots = web.robots().claim(robotsKey(), web.now());
            if (robots == null) {
                return OptionalLong.empty();
            }
            fetch = new RobotsFetch(web.robots(), robotsKey(), robots);
            robotsFetch = fetch;
        }
        Reply reply = request(fetch.url(), List.of(), "identity", RobotsFetch.LIMIT, Map.of());
        if (cancelled) {
            fetch.abandon();
            return OptionalLong.of(reply.sentAt());
        }
        if (reply.throttled()) {
            // The hold comes first, so that the lanes which waited find it when they wake.
            conclude(reply, Problems.throttled(reply, "robots.txt"));
        }
        fetch.accept(reply, target());
        return OptionalLong.of(reply.sentAt());
    }

    private long askForPage() {
        Target from = target();
        List<Cookie> cookies = web.cookies().toSend(page.getSearchId(), from.site());
        long maxBytes = page.getFetch().getMaxPageBytes();
        Map<String, String> conditions = RequestHeaders.conditions(page);
        Reply reply = request(
                from.wire(), cookies, "gzip, deflate, br, zstd", new Exchange.Limit(maxBytes, false), conditions);
        web.cookies().receive(page.getSearchId(), from, reply.headers().values("Set-Cookie"));
        HttpUrl location = reply.location();
        if (reply.failure() != null) {
            conclude(reply, reply.failure());
        } else if (location != null) {
            redirect(reply, from, location);
        } else if (Reply.isSuccess(reply.status()) || (reply.status() == 304 && !conditions.isEmpty())) {
            conclude(reply, reply.cut() ? Bodies.tooLarge(maxBytes) : null);
        } else {
            conclude(reply, Problems.status(reply));
        }
        return reply.sentAt();
    }

    private void redirect(Reply reply, Target from, HttpUrl location) {
        Target to = from.follow(location);
        if (page.getRedirects() + redirects >= MAX_REDIRECTS) {
            conclude(reply, Problems.tooManyRedirects(MAX_REDIRECTS));
        } else if (to == null) {
            conclude(reply, Problems.moved(location));
        } else {
            redirects++;
            target = to;
            // From http to https is one host but two origins, each with its own robots.txt.
            rules = to.robots().equals(from.robots()) ? rules : null;
        }
    }

    private Reply request(
            HttpUrl url,
            List<Cookie> cookies,
            String acceptEncoding,
            Exchange.Limit limit,
            Map<String, String> conditions) {
        // The user's headers may hold secrets: no other host sees them, and a redirect cannot put them in the clear.
        boolean trusted = Target.host(url).equals(Target.host(target().wire())) && (url.isHttps() || !startedSecure);
        FetchSettings settings = secrets.fill(page.getFetch());
        Headers headers = RequestHeaders.of(settings, trusted, cookies, acceptEncoding, conditions);
        Exchange next = new Exchange(url, headers, settings, limit, web.clock());
        exchange = next;
        if (cancelled) {
            next.cancel();
        }
        return next.run(web.clients());
    }

    private void conclude(Reply reply, @Nullable Problem problem) {
        boolean holdsOthers = web.holds().record(page, problem, web.now());
        done = new Done(finish(reply, problem).page(), holdsOthers);
    }

    private Done finish(@Nullable Reply reply, @Nullable Problem problem) {
        RawPage raw = reply == null ? RawPages.unanswered(page, problem) : RawPages.answered(page, reply, problem);
        HttpUrl url = target().site();
        raw.setFinalUrl(redirects == 0 ? page.getUrl() : url.toString());
        raw.setCookies(web.cookies().report(page.getSearchId(), url));
        secrets.redact(raw);
        Known known = rules == null ? cachedRules() : rules;
        raw.setCrawlDelayMs(known == null ? null : known.robots().crawlDelayMillis());
        return new Done(raw, false);
    }

    private @Nullable Known cachedRules() {
        CompletableFuture<Result> cached = web.robots().find(robotsKey(), web.now());
        return cached != null && cached.isDone() && cached.join() instanceof Known known ? known : null;
    }

    private Done fail(Throwable e) {
        if (!(e instanceof BadSettingException)) {
            LOG.warn("search={} fetching page {} hit a fault", page.getSearchId(), page.getPageId(), e);
        }
        return new Done(RawPages.unanswered(page, Problems.unexpected(e)), false);
    }

    private RobotsCache.Key robotsKey() {
        return new RobotsCache.Key(target().robots(), page.getFetch().getProxy());
    }

    private Target target() {
        if (target == null) {
            Target first = Target.of(page);
            startedSecure = first.wire().isHttps();
            web.cookies().seed(page.getSearchId(), first.site(), page.getCookies());
            target = first;
        }
        return target;
    }
}
