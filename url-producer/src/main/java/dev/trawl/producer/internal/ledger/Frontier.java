package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.producer.LedgerEntry;
import dev.trawl.schemas.internal.producer.SearchRules;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.TrackWork;
import dev.trawl.sites.internal.Urls;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Opens and closes one search's pages, for the length of one step of the ledger. */
final class Frontier {
    private final Rules rules;
    private final SearchTotals totals;
    private final SearchStatus status;
    private final Entries entries;
    private final Ledger.Effects effects;
    private final WorkOrders orders;

    Frontier(Rules rules, SearchTotals totals, Entries entries, Ledger.Effects effects) {
        this.rules = rules;
        this.totals = totals;
        this.status = totals.getStatus();
        this.entries = entries;
        this.effects = effects;
        orders = new WorkOrders(rules.stored(), totals, entries, effects);
    }

    /** Enters a start URL as an open page, unless it is a repeat or over the limit. Returns whether it did. */
    boolean admitStart(Link start) {
        String pageId = entries.pageId(start.getUrl());
        String rule = entries.page(pageId) != null ? "repeated_link" : isFull() ? "max_pages" : null;
        if (rule != null) {
            Tally.drop(status, rule, 1);
            return false;
        }
        entries.expectFirstAttempt(pageId);
        status.setPagesTotal(status.getPagesTotal() + 1);
        return true;
    }

    /** Hands an admitted start URL to the scheduler, or skips it if the search has stopped since. */
    void sendStart(Link start, int index) {
        PageUrl page = newPage(entries.pageId(start.getUrl()), start, Position.start(index), List.of());
        Problem stop = totals.getStop();
        if (stop == null) {
            orders.add(page);
        } else {
            effects.outcome(Problems.unsent(page, stop));
        }
    }

    void flush() {
        orders.flush();
    }

    /** Applies an outcome, unless it is not of its page's current attempt. Returns whether it was. */
    boolean settle(PageOutcome outcome) {
        PageUrl page = outcome.getPage();
        LedgerEntry entry = entries.page(page.getPageId());
        if (entry == null || entry.getNumber() == 0 || entry.getNumber() != page.getAttempt()) {
            return false;
        }
        Tally.warnAbout(status, outcome, rules.stored().getRate());
        Problem problem = outcome.getProblem();
        PageUrl again = null;
        if (outcome.getResult() == PageResult.RETRY && problem != null) {
            again = retry(page, problem);
        } else {
            close(outcome);
        }
        // New pages go first, so that the scheduler never sees the search as idle between two of them.
        orders.flush();
        if (outcome.getDispatched()) {
            orders.giveBack(outcome, again);
        }
        return true;
    }

    /** Admits no more pages, and has the waiting ones skipped. */
    void stop(Problem reason, boolean spareStarted) {
        totals.setStop(reason);
        orders.stop(reason, spareStarted);
    }

    void drop() {
        orders.drop();
    }

    /** Returns the next attempt if that is on the same host. */
    private @Nullable PageUrl retry(PageUrl page, Problem problem) {
        PageUrl next =
                PageUrl.newBuilder(page).setAttempt(page.getAttempt() + 1).build();
        entries.expect(next, next.getAttempt());
        String location = problem.getLocation();
        if (location != null) {
            move(next, location);
            return null;
        }
        if (problem.getCause() == Cause.THROTTLED) {
            next.setThrottles(page.getThrottles() + 1);
        } else if (problem.getCause() != Cause.HELD) {
            next.setFaults(page.getFaults() + 1);
        }
        if (problem.getCause() != Cause.HELD) {
            status.setRetries(status.getRetries() + 1);
            Meters.count("retries", 1, "cause", Meters.label(problem.getCause()));
        }
        return next;
    }

    private void move(PageUrl next, String location) {
        String host = Urls.host(location);
        if (!rules.allows(host)) {
            String message = "it redirects to " + host + ", which is not one of the site's hosts";
            effects.outcome(Problems.unsent(next, Problems.of(Cause.OFF_SITE, message)));
            return;
        }
        next.setUrl(location);
        next.setHost(rules.target(host));
        next.setFetch(rules.withoutHeaders());
        next.setCookies(List.of());
        next.setEtag(null);
        next.setLastModified(null);
        next.setRedirects(next.getRedirects() + 1);
        orders.add(next);
    }

    private void close(PageOutcome outcome) {
        PageUrl page = outcome.getPage();
        entries.expect(page, 0);
        Tally.count(status, outcome);
        if (outcome.getResult() != PageResult.DONE) {
            emit(page.getCarried());
            return;
        }
        countListings(outcome);
        Parts.Verdict parts = new Parts(rules, totals, entries).of(outcome);
        for (int i = 0; i < parts.urls().size(); i++) {
            openPart(parts.urls().get(i), i, outcome);
        }
        Long limit = status.getMaxListings();
        // A featured listing is on its page twice, and takes only one place under the limit.
        Set<String> details = new HashSet<>();
        boolean pastTheLimit = false;
        for (Link link : outcome.getLinks()) {
            if (link.getRole() == LinkRole.NEXT && !parts.readsOn()) {
                continue;
            }
            if (link.getRole() == LinkRole.DETAIL && limit != null && isPastLimit(link, details, limit)) {
                Tally.drop(status, "max_listings", 1);
            } else if (pastTheLimit && link.getRole() == LinkRole.NEXT && link.getResultPage()) {
                // A first page may name thousands of others, which need not each be looked up.
                Tally.drop(status, "pages", 1);
            } else {
                pastTheLimit |= "pages".equals(admit(link, outcome));
            }
        }
    }

    private boolean isPastLimit(Link link, Set<String> taken, long limit) {
        if (taken.size() >= limit) {
            return true;
        }
        taken.add(entries.pageId(link.getUrl()));
        return false;
    }

    private void openPart(String url, int number, PageOutcome whole) {
        PageUrl from = whole.getPage();
        String pageId = entries.pageId(url);
        Position position = Position.part(from, number);
        Link link = new Link(url, from.getKind(), LinkRole.INSTEAD, 0, true, null);
        String rule = entries.page(pageId) != null ? "repeated_link" : ruleAgainst(link, Urls.host(url), position);
        if (rule != null) {
            Tally.drop(status, rule, 1);
            return;
        }
        PageUrl page = newPage(pageId, link, position, whole.getCookies());
        page.setPartOf(from.getPageId());
        open(page);
    }

    private void countListings(PageOutcome outcome) {
        Long limit = status.getMaxListings();
        if (limit == null || totals.getStop() != null) {
            return;
        }
        long added =
                outcome.getListingIds().stream().filter(entries::addListing).count();
        totals.setDistinctListings(totals.getDistinctListings() + added);
        if (totals.getDistinctListings() >= limit) {
            stop(Problems.of(Cause.LIMIT, "the search has its " + limit + " listings"), true);
        }
    }

    /** Returns the rule that kept a new page out, if one did. */
    private @Nullable String admit(Link link, PageOutcome from) {
        Listing carried = link.getCarried();
        String pageId = entries.pageId(link.getUrl());
        LedgerEntry seen = entries.page(pageId);
        if (seen != null) {
            Tally.drop(status, "repeated_link", 1);
            // Two listings may share one page. Only the first is merged with it, and the other must not be lost.
            if (carried != null && !carried.getId().equals(seen.getText())) {
                emit(carried);
            }
            return null;
        }
        Position position = Position.of(link, from.getPage());
        String host = Urls.host(link.getUrl());
        String rule = ruleAgainst(link, host, position);
        if (rule == null) {
            boolean sameHost = host.equals(Urls.host(from.getPage().getUrl()));
            open(newPage(pageId, link, position, sameHost ? from.getCookies() : List.of()));
        } else {
            Tally.drop(status, rule, 1);
            emit(carried);
        }
        return rule;
    }

    private @Nullable String ruleAgainst(Link link, String host, Position position) {
        SearchRules limits = rules.stored();
        boolean detail = link.getRole() == LinkRole.DETAIL;
        if (!rules.allows(host)) {
            return "off_site";
        } else if (totals.getTimedOut()) {
            return "timeout";
        } else if (totals.getStop() != null && !detail) {
            return "max_listings";
        } else if (!detail && position.depth() > requireNonNullElse(limits.getMaxDepth(), Integer.MAX_VALUE)) {
            return "max_depth";
        } else if (isFull()) {
            return "max_pages";
        }
        boolean counts = link.getResultPage() && !detail && link.getRole() != LinkRole.INSTEAD && limits.getPages() > 0;
        return counts && !entries.takeResultPage(position.start(), limits.getPages()) ? "pages" : null;
    }

    private boolean isFull() {
        return status.getPagesTotal() >= requireNonNullElse(rules.stored().getMaxPages(), Long.MAX_VALUE);
    }

    private PageUrl newPage(String pageId, Link link, Position position, List<String> cookies) {
        String host = Urls.host(link.getUrl());
        PageUrl page = new PageUrl();
        page.setPageId(pageId);
        page.setSearchId(status.getId());
        page.setUrl(link.getUrl());
        page.setHost(rules.target(host));
        page.setSiteDigest(rules.site().digest());
        page.setKind(link.getKind());
        page.setNumber(position.number());
        page.setDepth(position.depth());
        page.setRank(position.rank());
        page.setDetails(rules.stored().getDetails());
        page.setReportIds(status.getMaxListings() != null);
        page.setCarried(link.getCarried());
        page.setCookies(cookies);
        page.setFetch(rules.fetchFor(host));
        page.setTrack(status.getTrack());
        page.setAttempt(1);
        return page;
    }

    private void open(PageUrl page) {
        entries.expect(page, page.getAttempt());
        status.setPagesTotal(status.getPagesTotal() + 1);
        orders.add(page);
    }

    /** A listing whose own page will not be read goes out as the results page gave it. */
    private void emit(@Nullable Listing carried) {
        if (carried != null) {
            status.setListings(status.getListings() + 1);
            effects.listing(carried);
            if (status.getTrack() != null) {
                effects.track(status.getTrack(), new TrackWork(status.getId(), carried));
            }
        }
    }
}
