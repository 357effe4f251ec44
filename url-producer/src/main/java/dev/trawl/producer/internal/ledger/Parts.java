package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Overflow;
import dev.trawl.schemas.Overview;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.producer.SearchTotals;
import java.util.List;

/** Decides whether the results that a first page counts are read as they are, or split to get past the site's cap. */
record Parts(Rules rules, SearchTotals totals, Entries entries) {
    /**
     * What to fetch next.
     *
     * @param urls the first pages of narrower searches
     * @param readsOn whether the page's own next pages are wanted
     */
    record Verdict(List<String> urls, boolean readsOn) {
        static final Verdict AS_IT_IS = new Verdict(List.of(), true);
    }

    Verdict of(PageOutcome outcome) {
        Overview overview = outcome.getOverview();
        Long total = overview == null ? null : overview.getTotalResults();
        if (overview == null || total == null) {
            return Verdict.AS_IT_IS;
        }
        PageUrl page = outcome.getPage();
        SearchStatus status = totals.getStatus();
        long reachable = requireNonNullElse(overview.getReachableResults(), total);
        String whole = page.getPartOf();
        boolean addsUp = whole == null || entries.claim(whole, total);
        Overflow overflow = overview.getOverflow();
        boolean wantsAll = rules.stored().getPages() == 0
                && requireNonNullElse(status.getMaxListings(), Long.MAX_VALUE) > reachable;
        if (overflow == null || !wantsAll) {
            Tally.reach(status, reachable);
            return Verdict.AS_IT_IS;
        }
        // Parts that have more results than their whole show that the site ignores the filter, and would never fit.
        List<String> urls = addsUp ? rules.site().split(page.getKind(), total, overflow) : List.of();
        if (urls.isEmpty()) {
            totals.setUnsplitParts(totals.getUnsplitParts() + 1);
            Tally.reach(status, addsUp ? reachable : 0);
            return new Verdict(urls, addsUp);
        }
        entries.allowParts(page.getPageId(), total + total / 2);
        status.setParts(status.getParts() + urls.size() - (whole == null ? 0 : 1));
        return new Verdict(urls, false);
    }
}
