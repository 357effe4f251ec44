package dev.trawl.producer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.producer.internal.ledger.Caps;
import dev.trawl.producer.internal.ledger.Ledger;
import dev.trawl.producer.internal.scheduler.HostScheduler;
import dev.trawl.producer.internal.tracker.Schedules;
import dev.trawl.producer.internal.tracker.Tracker;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.Schedule;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.SiteDefinition;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.producer.BacklogEntry;
import dev.trawl.schemas.internal.producer.HostState;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.Intake;
import dev.trawl.schemas.internal.producer.KnownListing;
import dev.trawl.schemas.internal.producer.KnownPage;
import dev.trawl.schemas.internal.producer.LedgerEntry;
import dev.trawl.schemas.internal.producer.PageRead;
import dev.trawl.schemas.internal.producer.RunOver;
import dev.trawl.schemas.internal.producer.RunReport;
import dev.trawl.schemas.internal.producer.ScheduleState;
import dev.trawl.schemas.internal.producer.SearchRules;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.Submission;
import dev.trawl.schemas.internal.producer.TrackState;
import dev.trawl.schemas.internal.producer.TrackWork;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecordBase;

/** The state machines on a simulated clock, with a function standing in for the fetcher and the parser. */
final class Simulation implements Ledger.Effects, HostScheduler.Effects, Tracker.Effects, Schedules.Effects {
    record Sent(long atMs, PageUrl page) {}

    private record Event(long atMs, long order, Runnable action) {}

    private static final long TICK_MS = 10;

    final List<Sent> sent = new ArrayList<>();
    final List<PageOutcome> outcomes = new ArrayList<>();
    final List<SearchStatus> published = new ArrayList<>();
    final List<Listing> listings = new ArrayList<>();
    final Map<String, SearchStatus> statuses = new HashMap<>();
    Function<PageUrl, PageOutcome> site = page -> done(page, 1);
    /** For a tracked search, in place of {@link #site}. */
    Function<PageUrl, PageRead> trackedSite;

    final List<ListingChange> changes = new ArrayList<>();
    final Map<String, Schedule> listed = new HashMap<>();
    Function<PageUrl, Long> latencyMs = page -> 20L;
    Caps caps = Caps.NONE;
    int copies = 1;
    long now;

    private final MemoryTable<SearchRules> rules = new MemoryTable<>(SearchRules.class);
    private final MemoryTable<SearchTotals> totals = new MemoryTable<>(SearchTotals.class);
    private final MemoryTable<LedgerEntry> entries = new MemoryTable<>(LedgerEntry.class);
    private final MemoryTable<HostState> hosts = new MemoryTable<>(HostState.class);
    private final MemoryTable<BacklogEntry> backlog = new MemoryTable<>(BacklogEntry.class);
    private final Queue<Event> events =
            new PriorityQueue<>(Comparator.comparingLong(Event::atMs).thenComparingLong(Event::order));
    private long order;
    private Ledger ledger;
    private HostScheduler scheduler;
    private final Tracker.Tables tracks = new Tracker.Tables(
            new MemoryTable<>(TrackState.class),
            new MemoryTable<>(KnownListing.class),
            new MemoryTable<>(KnownPage.class));
    private final MemoryTable<ScheduleState> repeating = new MemoryTable<>(ScheduleState.class);
    private Tracker tracker;
    private Schedules schedules;

    Simulation() {
        restart();
    }

    /** Forgets everything but the tables. */
    void restart() {
        InstantSource clock = () -> Instant.ofEpochMilli(now);
        ledger = new Ledger(new Ledger.Tables(rules, totals, entries), this, caps, clock);
        scheduler = new HostScheduler(hosts, backlog, this, clock);
        tracker = new Tracker(tracks, this, clock);
        schedules = new Schedules(repeating, this, clock);
    }

    static List<String> urls(String host, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "http://" + host + "/p" + i)
                .toList();
    }

    void submit(String id, List<String> urls, Consumer<SearchRequest> settings) {
        SearchRequest request = SearchRequest.newBuilder()
                .setUrls(urls)
                .setRate(0.0)
                .setPages(0)
                .build();
        settings.accept(request);
        ledger.onIntake(id, new Intake(new Submission(request, null, null)));
    }

    void cancel(String id) {
        ledger.onIntake(
                id,
                new Intake(new Submission(
                        SearchRequest.newBuilder().setCancel(true).build(), null, null)));
    }

    SearchStatus finish(String id) {
        long deadline = now + Duration.ofHours(1).toMillis();
        while (statuses.get(id).getState() == SearchState.RUNNING) {
            assertThat(now).as("search %s ends", id).isLessThan(deadline);
            run(TICK_MS);
        }
        return statuses.get(id);
    }

    void run(long millis) {
        for (long end = now + millis; now < end; now += TICK_MS) {
            while (!events.isEmpty() && events.peek().atMs() <= now) {
                events.remove().action().run();
            }
            ledger.tick();
            scheduler.tick();
            tracker.tick();
            schedules.tick();
        }
    }

    long waiting() {
        return scheduler.waiting();
    }

    int storedEntries() {
        return Stream.of(rules, totals, entries, hosts, backlog)
                .mapToInt(table -> table.entries.size())
                .sum();
    }

    List<Long> times(String host) {
        return sent.stream()
                .filter(one -> one.page().getHost().equals(host))
                .map(Sent::atMs)
                .toList();
    }

    List<String> sentUrls() {
        return sent.stream().map(one -> one.page().getUrl()).toList();
    }

    static PageOutcome done(PageUrl page, int listings, Link... links) {
        List<String> ids = IntStream.range(0, listings)
                .mapToObj(i -> page.getUrl() + "#" + i)
                .toList();
        return PageOutcome.newBuilder()
                .setPage(page)
                .setResult(PageResult.DONE)
                .setListings(listings)
                .setListingIds(ids)
                .setLinks(List.of(links))
                .setCrawlDelayMs(0L)
                .build();
    }

    static PageOutcome problem(PageUrl page, PageResult result, Cause cause) {
        PageOutcome outcome = Problems.outcome(page, result, Problems.of(cause, "it broke"));
        outcome.setCrawlDelayMs(0L);
        return outcome;
    }

    static Link follow(String url, int position) {
        return new Link(url, "search", LinkRole.FOLLOW, position, true, null);
    }

    private void after(long millis, Runnable action) {
        events.add(new Event(now + millis, order++, action));
    }

    @SuppressWarnings("unchecked")
    private static <T extends SpecificRecordBase> T copy(T value) {
        Codec<T> codec = Codec.of((Class<T>) value.getClass());
        return codec.decode(codec.encode(value));
    }

    @Override
    public void dispatch(PageUrl page) {
        PageUrl received = copy(page);
        sent.add(new Sent(now, received));
        long latency = latencyMs.apply(received);
        PageRead read = received.getTrack() == null ? null : trackedSite.apply(received);
        if (read != null && read.getOutcome().getResult() == PageResult.DONE) {
            TrackWork work = copy(new TrackWork(received.getSearchId(), read));
            after(latency, () -> tracker.onWork(received.getTrack(), work));
            return;
        }
        PageOutcome outcome = read == null ? site.apply(received) : read.getOutcome();
        outcomes.add(outcome);
        for (int i = 0; i < copies; i++) {
            after(latency * (i + 1), () -> ledger.onOutcome(copy(outcome)));
        }
    }

    @Override
    public void outcome(PageOutcome outcome) {
        PageOutcome received = copy(outcome);
        outcomes.add(received);
        after(0, () -> ledger.onOutcome(received));
    }

    @Override
    public void work(String host, HostWork work) {
        HostWork received = copy(work);
        after(0, () -> scheduler.onWork(host, received));
    }

    @Override
    public void status(SearchStatus status) {
        published.add(copy(status));
        statuses.put(status.getId(), copy(status));
    }

    @Override
    public void track(String name, TrackWork sent) {
        TrackWork work = copy(sent);
        after(0, () -> {
            if (work.getBody() instanceof SearchRequest request) {
                schedules.onRequest(name, request);
            } else if (work.getBody() instanceof RunOver) {
                schedules.onRunOver(name, work.getSearchId());
            } else {
                tracker.onWork(name, work);
            }
        });
    }

    @Override
    public void change(ListingChange change) {
        changes.add(copy(change));
    }

    @Override
    public void report(String searchId, RunReport report) {
        Intake intake = copy(new Intake(report));
        after(0, () -> ledger.onIntake(searchId, intake));
    }

    @Override
    public void run(String searchId, SearchRequest request, String scheduleId) {
        Intake intake = copy(new Intake(new Submission(request, null, scheduleId)));
        after(0, () -> ledger.onIntake(searchId, intake));
    }

    @Override
    public void schedule(String id, Schedule schedule) {
        listed.compute(id, (key, old) -> schedule == null ? null : copy(schedule));
    }

    @Override
    public void forget(String searchId) {
        statuses.remove(searchId);
    }

    @Override
    public void definition(String digest, SiteDefinition definition) {}

    @Override
    public void listing(Listing listing) {
        listings.add(copy(listing));
    }
}
