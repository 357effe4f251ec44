package dev.trawl.producer.internal;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.tracker.Schedules;
import dev.trawl.producer.internal.tracker.Tracker;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.Schedule;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.Intake;
import dev.trawl.schemas.internal.producer.KnownListing;
import dev.trawl.schemas.internal.producer.KnownPage;
import dev.trawl.schemas.internal.producer.RunOver;
import dev.trawl.schemas.internal.producer.RunReport;
import dev.trawl.schemas.internal.producer.ScheduleState;
import dev.trawl.schemas.internal.producer.Submission;
import dev.trawl.schemas.internal.producer.TrackState;
import dev.trawl.schemas.internal.producer.TrackWork;
import dev.trawl.schemas.internal.streams.Outputs;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Connects one partition's tracker and schedules to their stores and topics. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class TrackerProcessor implements Processor<String, byte[], String, byte[]>, Tracker.Effects, Schedules.Effects {
    private static final String NAME = "tracker";
    private static final String TRACKS = "tracks";
    private static final String LISTINGS = "known-listings";
    private static final String PAGES = "known-pages";
    private static final String SCHEDULES = "schedules";
    private static final Duration TICK = Duration.ofMillis(20);

    private final Cluster cluster;
    private final InstantSource clock;
    private ProcessorContext<String, byte[]> context;
    private Outputs outputs;
    private Tracker tracker;
    private Schedules schedules;

    private TrackerProcessor(Cluster cluster, InstantSource clock) {
        this.cluster = cluster;
        this.clock = clock;
    }

    static void addTo(Topology topology, Cluster cluster, StreamsOptions options, InstantSource clock) {
        Outputs.source(topology, cluster, Topic.TRACK_WORK);
        topology.addProcessor(NAME, () -> new TrackerProcessor(cluster, clock), Topic.TRACK_WORK.name());
        topology.addStateStore(options.store(TRACKS).withCachingEnabled(), NAME);
        for (String store : List.of(LISTINGS, PAGES, SCHEDULES)) {
            topology.addStateStore(options.store(store), NAME);
        }
        Outputs.declare(
                topology,
                cluster,
                NAME,
                Topic.HOST_WORK,
                Topic.LISTINGS,
                Topic.PAGE_OUTCOMES,
                Topic.LISTING_CHANGES,
                Topic.SEARCH_INTAKE,
                Topic.SCHEDULES);
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        outputs = new Outputs(context, cluster, NAME);
        Tracker.Tables tables = new Tracker.Tables(
                new StoreTable<>(context, TRACKS, TrackState.class),
                new StoreTable<>(context, LISTINGS, KnownListing.class),
                new StoreTable<>(context, PAGES, KnownPage.class));
        tracker = new Tracker(tables, this, clock);
        schedules = new Schedules(new StoreTable<>(context, SCHEDULES, ScheduleState.class), this, clock);
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> {
            tracker.tick();
            schedules.tick();
        });
    }

    @Override
    public void process(Record<String, byte[]> record) {
        outputs.guard(record, () -> {
            TrackWork work = cluster.decode(TrackWork.class, record.value());
            String name = requireNonNull(record.key(), "it has no key");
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
    public void work(String host, HostWork work) {
        outputs.send(Topic.HOST_WORK, host, work);
    }

    @Override
    public void listing(Listing listing) {
        outputs.listing(listing);
    }

    @Override
    public void outcome(PageOutcome outcome) {
        outputs.send(Topic.PAGE_OUTCOMES, outcome.getPage().getSearchId(), outcome);
        if (outcome.getPage().getUrgent()) {
            context.commit();
        }
    }

    @Override
    public void change(ListingChange change) {
        outputs.change(change);
        Meters.count("changes", 1, "change", Meters.label(change.getChange()));
    }

    @Override
    public void report(String searchId, RunReport report) {
        outputs.send(Topic.SEARCH_INTAKE, searchId, new Intake(report));
    }

    @Override
    public void run(String searchId, SearchRequest request, String scheduleId) {
        outputs.send(Topic.SEARCH_INTAKE, searchId, new Intake(new Submission(request, null, scheduleId)));
    }

    @Override
    public void schedule(String id, @Nullable Schedule schedule) {
        if (schedule == null) {
            outputs.delete(Topic.SCHEDULES, id);
        } else {
            outputs.send(Topic.SCHEDULES, id, schedule);
        }
    }
}
