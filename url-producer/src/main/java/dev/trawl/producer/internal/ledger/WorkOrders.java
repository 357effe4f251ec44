package dev.trawl.producer.internal.ledger;

import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.internal.producer.HostOrder;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.SearchRules;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.TrackWork;
import dev.trawl.schemas.internal.producer.WorkKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the ledger tells the scheduler about one search. */
final class WorkOrders {
    private static final int PAGES_PER_ORDER = 100;

    private final SearchRules rules;
    private final SearchTotals totals;
    private final Entries entries;
    private final Ledger.Effects effects;
    private final Map<String, List<PageUrl>> unsent = new LinkedHashMap<>();

    WorkOrders(SearchRules rules, SearchTotals totals, Entries entries, Ledger.Effects effects) {
        this.rules = rules;
        this.totals = totals;
        this.entries = entries;
        this.effects = effects;
    }

    void add(PageUrl page) {
        List<PageUrl> pages = unsent.computeIfAbsent(page.getHost(), host -> new ArrayList<>());
        pages.add(page);
        if (pages.size() == PAGES_PER_ORDER) {
            unsent.remove(page.getHost());
            send(page.getHost(), pages);
        }
    }

    void flush() {
        unsent.forEach(this::send);
        unsent.clear();
    }

    private void send(String host, List<PageUrl> pages) {
        if (entries.addHost(host, totals.getHosts())) {
            totals.setHosts(totals.getHosts() + 1);
        }
        HostWork work = order(WorkKind.ADD);
        work.setPages(pages);
        work.setRate(rules.getRate());
        work.setConcurrency(rules.getConcurrency());
        pass(host, work);
    }

    /** Returns an attempt's credit to its host, with the page's next attempt if it has one. */
    void giveBack(PageOutcome outcome, @Nullable PageUrl again) {
        HostWork work = order(WorkKind.RETURN);
        work.setPages(again == null ? List.of() : List.of(again));
        work.setLane(outcome.getPage().getLane());
        work.setEpoch(outcome.getPage().getEpoch());
        work.setCrawlDelayMs(outcome.getCrawlDelayMs());
        work.setProblem(outcome.getProblem());
        pass(outcome.getPage().getHost(), work);
    }

    void stop(Problem reason, boolean spareStarted) {
        HostWork work = order(WorkKind.STOP);
        work.setProblem(reason);
        work.setSpareStarted(spareStarted);
        toEveryHost(work);
    }

    void drop() {
        toEveryHost(order(WorkKind.DROP));
    }

    private void toEveryHost(HostWork work) {
        for (int i = 0; i < totals.getHosts(); i++) {
            pass(entries.host(i), work);
        }
    }

    /** All of a tracked search's work goes by way of the tracker, so that it stays in order. */
    private void pass(String host, HostWork work) {
        String track = totals.getStatus().getTrack();
        if (track == null) {
            effects.work(host, work);
        } else {
            effects.track(track, new TrackWork(work.getSearchId(), new HostOrder(host, work)));
        }
    }

    private HostWork order(WorkKind kind) {
        HostWork work = new HostWork();
        work.setKind(kind);
        work.setSearchId(totals.getStatus().getId());
        work.setPages(List.of());
        return work;
    }
}
