package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Overview;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.sites.internal.request.SearchSpec;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A search's counts, its warnings and its verdict. */
final class Tally {
    static final String TIMED_OUT = "The search ran out of time. Raise --timeout to let it finish.";

    private static final Logger LOG = LoggerFactory.getLogger(Tally.class);
    private static final int MAX_WARNINGS = 20;
    private static final int MAX_FAILURES = 50;
    private static final int MAX_DROP_REASONS = 50;

    private Tally() {}

    static SearchTotals fresh(String id, String site, Instant now) {
        SearchTotals totals = new SearchTotals();
        totals.setStatus(SearchStatus.newBuilder()
                .setId(id)
                .setSite(site)
                .setState(SearchState.RUNNING)
                .setStartedAt(now)
                .setUpdatedAt(now)
                .build());
        return totals;
    }

    static void begin(SearchTotals totals, SearchSpec spec) {
        SearchStatus status = totals.getStatus();
        status.setSite(spec.site().name());
        LOG.info("search={} started on {}", status.getId(), spec.site().name());
        status.setColumns(spec.plan().columns());
        spec.site().locale().map(Locale::toLanguageTag).ifPresent(status::setLocale);
        status.setMaxListings(spec.maxListings());
        spec.plan().warnings().forEach(warning -> warn(status, warning));
        if (spec.timeout() != null) {
            totals.setDeadlineMs(status.getStartedAt().plus(spec.timeout()).toEpochMilli());
        }
    }

    static boolean isRunning(SearchTotals totals) {
        return totals.getStatus().getState() == SearchState.RUNNING;
    }

    static long open(SearchStatus status) {
        return status.getPagesTotal() - status.getPagesDone() - status.getPagesFailed() - status.getPagesSkipped();
    }

    /** Counts a page's last outcome. */
    static void count(SearchStatus status, PageOutcome outcome) {
        switch (outcome.getResult()) {
            case DONE -> status.setPagesDone(status.getPagesDone() + 1);
            case SKIPPED -> status.setPagesSkipped(status.getPagesSkipped() + 1);
            default -> status.setPagesFailed(status.getPagesFailed() + 1);
        }
        status.setPagesUnchanged(status.getPagesUnchanged() + (outcome.getUnchanged() ? 1 : 0));
        status.setListings(status.getListings() + outcome.getListings());
        outcome.getDropped().forEach((reason, count) -> drop(status, reason, count));
        Problems.failure(outcome).ifPresent(failure -> {
            if (status.getFailures().size() < MAX_FAILURES) {
                status.getFailures().add(failure);
            }
            if (outcome.getDispatched()) {
                LOG.info(
                        "search={} {} {}: {}",
                        status.getId(),
                        failure.getUrl(),
                        failure.getResult(),
                        failure.getMessage());
            }
        });
        Overview overview = outcome.getOverview();
        if (overview != null) {
            if (status.getPlace() == null) {
                status.setPlace(overview.getPlace());
            }
            if (outcome.getPage().getPartOf() == null) {
                status.setTotalResults(sum(status.getTotalResults(), overview.getTotalResults()));
            }
        }
    }

    /** Counts the results that a search, or one of its parts, will give. */
    static void reach(SearchStatus status, @Nullable Long results) {
        status.setReachableResults(sum(status.getReachableResults(), results));
    }

    /** A site's count moves a little while it is being read. Any more, and its filters leave some results out. */
    private static boolean isShort(SearchTotals totals) {
        SearchStatus status = totals.getStatus();
        long total = requireNonNullElse(status.getTotalResults(), 0L);
        boolean limited = totals.getStop() != null || status.getDropped().containsKey("max_pages");
        return totals.getUnsplitParts() > 0
                || (status.getParts() > 0
                        && !limited
                        && requireNonNullElse(status.getReachableResults(), 0L) < total - total / 100);
    }

    static void drop(SearchStatus status, String reason, long count) {
        Meters.dropped(reason, count);
        if (status.getDropped().size() < MAX_DROP_REASONS || status.getDropped().containsKey(reason)) {
            status.getDropped().merge(reason, count, Long::sum);
        }
    }

    /** Tells the user why a search may be slower than they asked for. */
    static void warnAbout(SearchStatus status, PageOutcome outcome, double rate) {
        outcome.getWarnings().forEach(warning -> warn(status, warning));
        String host = outcome.getPage().getHost();
        Long delay = outcome.getCrawlDelayMs();
        if (delay != null && delay > (rate == 0 ? 0 : 1000 / rate)) {
            warn(
                    status,
                    "robots.txt on " + host + " asks for " + seconds(delay)
                            + " between requests, so Trawl keeps to that.");
        }
        Problem problem = outcome.getProblem();
        if (problem == null || outcome.getResult() != PageResult.RETRY) {
            return;
        }
        Long wait = problem.getRetryAfterMs();
        if (problem.getCause() == Cause.THROTTLED) {
            warn(
                    status,
                    host + " asked Trawl to slow down"
                            + (wait != null && wait >= 10_000 ? " and wait " + seconds(wait / 1000 * 1000) : "")
                            + ", so it has.");
        } else if (problem.getCause() == Cause.ROBOTS_UNAVAILABLE) {
            warn(status, "robots.txt on " + host + " cannot be read. No page is fetched until it can.");
        }
    }

    static void finishIfNoneOpen(SearchTotals totals) {
        SearchStatus status = totals.getStatus();
        if (open(status) > 0) {
            return;
        }
        status.setState(verdict(totals));
        if (totals.getTimedOut() && status.getState() != SearchState.COMPLETE) {
            status.setReason(TIMED_OUT);
        } else if (isCapped(totals)) {
            status.setReason("This cluster allows a search " + status.getPagesTotal()
                    + " pages, and this one has more. Narrow it, or ask the operator to raise --max-pages.");
        } else if (isShort(totals) && status.getPagesFailed() == 0) {
            status.setReason(
                    "The site has " + status.getTotalResults() + " results, and even split into parts it shows only "
                            + requireNonNullElse(status.getReachableResults(), 0L)
                            + ". Narrow the search another way, such as by place.");
        } else if (status.getState() == SearchState.FAILED
                && !status.getFailures().isEmpty()) {
            PageFailure first = status.getFailures().get(0);
            status.setReason(first.getUrl()
                    + (first.getResult() == PageResult.SKIPPED ? " was skipped: " : " failed: ")
                    + first.getMessage());
        }
    }

    /** No listings is a success only when every page was read and said so. */
    static SearchState verdict(SearchTotals totals) {
        SearchStatus status = totals.getStatus();
        boolean unread = status.getPagesDone() < status.getPagesTotal()
                || status.getDropped().containsKey("timeout");
        if (unread && status.getListings() == 0) {
            return SearchState.FAILED;
        }
        return status.getPagesFailed() > 0 || isCapped(totals) || isShort(totals) || (unread && totals.getTimedOut())
                ? SearchState.PARTIAL
                : SearchState.COMPLETE;
    }

    private static boolean isCapped(SearchTotals totals) {
        return totals.getPagesCapped() && totals.getStatus().getDropped().containsKey("max_pages");
    }

    private static void warn(SearchStatus status, String warning) {
        if (status.getWarnings().size() < MAX_WARNINGS && !status.getWarnings().contains(warning)) {
            status.getWarnings().add(warning);
        }
    }

    private static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).stripTrailingZeros().toPlainString() + " s";
    }

    private static @Nullable Long sum(@Nullable Long total, @Nullable Long more) {
        if (more == null) {
            return total;
        }
        return total == null ? more : Long.valueOf(total + more);
    }
}
