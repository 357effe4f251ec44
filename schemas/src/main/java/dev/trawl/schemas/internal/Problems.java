package dev.trawl.schemas.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes problems, and says how each kind ends a page. */
public final class Problems {
    /** The longest that a search waits when a host asks it to. */
    public static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(10);

    private Problems() {}

    public static Problem of(Cause cause, String message) {
        return new Problem(cause, message, null, null);
    }

    /** Whether trying again later may help. */
    public static boolean isPassingFault(Cause cause) {
        return switch (cause) {
            case UNREACHABLE, TIMEOUT, SERVER_ERROR, ROBOTS_UNAVAILABLE -> true;
            default -> false;
        };
    }

    /** A page that a rule keeps from being fetched is skipped. Any other that ends with a problem has failed. */
    public static PageResult finalResult(Cause cause) {
        return switch (cause) {
            case ROBOTS_DISALLOWED, OFF_SITE, LIMIT -> PageResult.SKIPPED;
            default -> PageResult.FAILED;
        };
    }

    /** What the user is told of a page that ended unread. Pages past a limit are only counted. */
    public static Optional<PageFailure> failure(PageOutcome outcome) {
        Problem problem = outcome.getProblem();
        return problem == null || outcome.getResult() == PageResult.RETRY || problem.getCause() == Cause.LIMIT
                ? Optional.empty()
                : Optional.of(new PageFailure(
                        outcome.getPage().getUrl(), outcome.getResult(), problem.getCause(), problem.getMessage()));
    }

    /** The outcome of an attempt that gave nothing. */
    public static PageOutcome outcome(PageUrl page, PageResult result, Problem problem) {
        return new PageOutcome(
                page, result, problem, 0, List.of(), List.of(), null, Map.of(), List.of(), List.of(), null, true,
                false);
    }

    /** The last outcome of a page that url-producer ends without sending it out. */
    public static PageOutcome unsent(PageUrl page, Problem problem) {
        PageOutcome outcome = outcome(page, finalResult(problem.getCause()), problem);
        outcome.setDispatched(false);
        return outcome;
    }
}
