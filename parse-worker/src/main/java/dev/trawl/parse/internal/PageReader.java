package dev.trawl.parse.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Bodies;
import dev.trawl.schemas.internal.Pages;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.Challenges;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.Site;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns one raw page into its listings and exactly one outcome. */
final class PageReader {
    record Result(List<Listing> listings, PageOutcome outcome) {}

    private static final Logger LOG = LoggerFactory.getLogger(PageReader.class);
    private static final int MAX_MOVES = 10;
    /** Being asked to slow down is expected while the scheduler finds a host's pace, so it gets more tries. */
    private static final int EXTRA_THROTTLES = 3;

    /** A page's tree is many times its size, so very large pages are read one at a time. */
    private static final int MAX_BYTES_AT_ONCE = 8 << 20;

    private static final Semaphore ROOM = new Semaphore(MAX_BYTES_AT_ONCE, true);

    /** Each thread unpacks every page into the same array: nothing that is read from a page refers to its bytes. */
    private static final ThreadLocal<byte[]> KEPT = ThreadLocal.withInitial(() -> new byte[0]);

    private static final int MAX_KEPT_BYTES = 4 << 20;

    private final Function<String, Site> sites;

    PageReader(Function<String, Site> sites) {
        this.sites = sites;
    }

    Result read(RawPage raw) {
        Result result = readSafely(raw);
        result.outcome().setCrawlDelayMs(raw.getCrawlDelayMs());
        Problem problem = result.outcome().getProblem();
        LOG.debug(
                "search={} {} {}: {}",
                raw.getPage().getSearchId(),
                raw.getPage().getUrl(),
                result.outcome().getResult(),
                problem == null ? result.listings().size() + " listings" : problem.getMessage());
        return result;
    }

    private Result readSafely(RawPage raw) {
        Problem problem = raw.getProblem();
        try {
            boolean unchanged = problem == null && raw.getStatus() == 304;
            if (unchanged
                    || (problem != null && problem.getCause() == Cause.NOT_FOUND && isPastTheEnd(raw.getPage()))) {
                return new Result(
                        List.of(),
                        PageOutcome.newBuilder()
                                .setPage(raw.getPage())
                                .setResult(PageResult.DONE)
                                .setCookies(raw.getCookies())
                                .setUnchanged(unchanged)
                                .build());
            }
            return problem == null ? extract(raw) : failure(raw.getPage(), explain(raw, problem));
        } catch (Bodies.UnreadableException e) {
            return failure(raw.getPage(), e.problem());
        } catch (BadInputException e) {
            return failure(raw.getPage(), Problems.of(Cause.UNREADABLE, String.valueOf(e.getMessage())));
        } catch (KafkaException e) {
            // The broker's trouble is not the page's: the page is read again.
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            LOG.warn(
                    "search={} {} could not be parsed",
                    raw.getPage().getSearchId(),
                    raw.getPage().getUrl(),
                    e);
            return failure(raw.getPage(), Problems.of(Cause.OTHER, "Trawl failed while reading it (" + e + ")."));
        }
    }

    /** Numbered pages with no count are tried until one is not there. */
    private boolean isPastTheEnd(PageUrl page) {
        return sites.apply(page.getSiteDigest()).mayBePastTheEnd(page.getKind(), page.getNumber());
    }

    private Result extract(RawPage raw) throws Bodies.UnreadableException {
        PageUrl page = raw.getPage();
        Site site = sites.apply(page.getSiteDigest());
        ByteBuffer body = body(raw);
        int weight = Math.min(body.remaining(), MAX_BYTES_AT_ONCE);
        Extraction extraction;
        ROOM.acquireUninterruptibly(weight);
        try {
            extraction = site.extract(new Page(
                    page.getUrl(),
                    raw.getFinalUrl(),
                    page.getKind(),
                    page.getNumber(),
                    Pages.header(raw, "content-type"),
                    body,
                    raw.getFetchedAt(),
                    page.getDetails(),
                    page.getCarried()));
        } finally {
            ROOM.release(weight);
        }
        if (extraction instanceof Extraction.Unreadable unreadable) {
            return failure(page, unreadable.problem());
        }
        Extraction.Read read = (Extraction.Read) extraction;
        List<String> ids = Pages.place(page, read.listings(), read.links());
        return new Result(
                read.listings(),
                new PageOutcome(
                        page,
                        PageResult.DONE,
                        null,
                        read.listings().size(),
                        ids,
                        read.links(),
                        read.overview(),
                        read.dropped(),
                        read.warnings(),
                        raw.getCookies(),
                        null,
                        true,
                        false));
    }

    /** A challenge often comes as a 403, a 429 or a 503. It is a refusal, and not something to try again. */
    private static Problem explain(RawPage raw, Problem problem) {
        try {
            if (raw.getStatus() >= 400 && Challenges.isChallenge(body(raw))) {
                return Problems.of(
                        Cause.BLOCKED,
                        "the site answered " + raw.getStatus()
                                + " with a check for robots. Trawl does not work round a block: ask the site for permission.");
            }
        } catch (Bodies.UnreadableException e) {
            LOG.debug(
                    "search={} the error page of {} is unreadable",
                    raw.getPage().getSearchId(),
                    raw.getPage().getUrl());
        }
        if (problem.getCause() == Cause.MOVED && raw.getPage().getRedirects() >= MAX_MOVES) {
            return Problems.of(Cause.TOO_MANY_REDIRECTS, "it redirects more than " + MAX_MOVES + " times.");
        }
        return problem;
    }

    private static Result failure(PageUrl page, Problem problem) {
        PageResult result =
                mayRetry(page, problem.getCause()) ? PageResult.RETRY : Problems.finalResult(problem.getCause());
        return new Result(List.of(), Problems.outcome(page, result, problem));
    }

    private static boolean mayRetry(PageUrl page, Cause cause) {
        int retries = page.getFetch().getRetries();
        return switch (cause) {
            case HELD, MOVED -> true;
            case THROTTLED -> retries > 0 && page.getThrottles() < retries + EXTRA_THROTTLES;
            default -> Problems.isPassingFault(cause) && page.getFaults() < retries;
        };
    }

    private static ByteBuffer body(RawPage raw) throws Bodies.UnreadableException {
        return Bodies.decode(
                raw.getBody(), raw.getBodyEncodings(), raw.getPage().getFetch().getMaxPageBytes(), PageReader::room);
    }

    private static byte[] room(int length) {
        if (length > MAX_KEPT_BYTES) {
            return new byte[length];
        } else if (KEPT.get().length < length) {
            KEPT.set(new byte[length]);
        }
        return KEPT.get();
    }
}
