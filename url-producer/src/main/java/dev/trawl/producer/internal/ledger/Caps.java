package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.sites.internal.Plan;
import dev.trawl.sites.internal.request.SearchSpec;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The most that the operator lets one request have. A request for more is lowered to it, and told so. */
public record Caps(
        @Nullable Double rate,
        @Nullable Integer concurrency,
        @Nullable Long pages) {
    public static final Caps NONE = new Caps(null, null, null);

    SearchSpec apply(SearchSpec asked) {
        List<String> warnings = new ArrayList<>(asked.plan().warnings());
        double allowedRate = asked.rate();
        if (rate != null && (allowedRate == 0 || allowedRate > rate)) {
            allowedRate = rate;
            warnings.add("This cluster allows "
                    + BigDecimal.valueOf(rate).stripTrailingZeros().toPlainString()
                    + " requests a second, so the search runs at that.");
        }
        int allowedConcurrency = asked.concurrency();
        if (concurrency != null && allowedConcurrency > concurrency) {
            allowedConcurrency = concurrency;
            warnings.add("This cluster allows a concurrency of " + concurrency + ", so the search runs at that.");
        }
        return new SearchSpec(
                asked.site(),
                new Plan(asked.plan().starts(), asked.plan().columns(), warnings),
                asked.details(),
                asked.pages(),
                asked.maxListings(),
                limitsPages(asked) ? pages : asked.maxPages(),
                asked.maxDepth(),
                asked.timeout(),
                allowedRate,
                allowedConcurrency,
                asked.fetch());
    }

    /** Whether the limit on pages is the operator's, and not the request's own. */
    boolean limitsPages(SearchSpec asked) {
        return pages != null && pages < requireNonNullElse(asked.maxPages(), Long.MAX_VALUE);
    }
}
