package dev.trawl.producer.internal;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.scheduler.HostScheduler;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.LaneKeys;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.producer.BacklogEntry;
import dev.trawl.schemas.internal.producer.HostState;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.streams.Outputs;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Connects one partition's host scheduler to its stores and topics. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class SchedulerProcessor implements Processor<String, byte[], String, byte[]>, HostScheduler.Effects {
    static final String NAME = "scheduler";
    static final String HOSTS = "hosts";
    static final String BACKLOG = "backlog";

    private static final Duration TICK = Duration.ofMillis(10);
    /** The partitions that this process has now, for the backlog's gauge. */
    private static final Set<SchedulerProcessor> RUNNING = ConcurrentHashMap.newKeySet();

    private final Cluster cluster;
    private final InstantSource clock;
    private ProcessorContext<String, byte[]> context;
    private Outputs outputs;
    private HostScheduler scheduler;

    SchedulerProcessor(Cluster cluster, InstantSource clock) {
        this.cluster = cluster;
        this.clock = clock;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        outputs = new Outputs(context, cluster, NAME);
        scheduler = new HostScheduler(
                new StoreTable<>(context, HOSTS, HostState.class),
                new StoreTable<>(context, BACKLOG, BacklogEntry.class),
                this,
                clock);
        RUNNING.add(this);
        Meters.gauge(
                "backlog",
                () -> RUNNING.stream()
                        .mapToLong(processor -> processor.scheduler.waiting())
                        .sum());
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> scheduler.tick());
    }

    @Override
    public void close() {
        RUNNING.remove(this);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        outputs.guard(record, () -> {
            HostWork work = cluster.decode(HostWork.class, record.value());
            scheduler.onWork(requireNonNull(record.key(), "it has no key"), work);
        });
    }

    @Override
    public void dispatch(PageUrl page) {
        outputs.send(Topic.PAGE_URLS, LaneKeys.of(page.getHost(), page.getLane()), page);
        if (page.getUrgent()) {
            context.commit();
        }
    }

    @Override
    public void outcome(PageOutcome outcome) {
        outputs.send(Topic.PAGE_OUTCOMES, outcome.getPage().getSearchId(), outcome);
    }
}
