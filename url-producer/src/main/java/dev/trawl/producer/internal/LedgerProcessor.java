package dev.trawl.producer.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.producer.internal.ledger.Caps;
import dev.trawl.producer.internal.ledger.Ledger;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.SiteDefinition;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.producer.HostWork;
import dev.trawl.schemas.internal.producer.Intake;
import dev.trawl.schemas.internal.producer.LedgerEntry;
import dev.trawl.schemas.internal.producer.SearchRules;
import dev.trawl.schemas.internal.producer.SearchTotals;
import dev.trawl.schemas.internal.producer.TrackWork;
import dev.trawl.schemas.internal.streams.Outputs;
import java.time.Duration;
import java.time.InstantSource;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects one partition's ledger to its stores and topics. */
@SuppressWarnings("NullAway.Init") // Streams calls init first.
final class LedgerProcessor implements Processor<String, byte[], String, byte[]>, Ledger.Effects {
    static final String NAME = "ledger";
    static final String RULES = "rules";
    static final String TOTALS = "totals";
    static final String ENTRIES = "entries";

    private static final Logger LOG = LoggerFactory.getLogger(LedgerProcessor.class);
    private static final Duration TICK = Duration.ofMillis(50);

    private final Cluster cluster;
    private final Caps caps;
    private final InstantSource clock;
    private ProcessorContext<String, byte[]> context;
    private Outputs outputs;
    private Ledger ledger;

    LedgerProcessor(Cluster cluster, Caps caps, InstantSource clock) {
        this.caps = caps;
        this.cluster = cluster;
        this.clock = clock;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        outputs = new Outputs(context, cluster, NAME);
        Ledger.Tables tables = new Ledger.Tables(
                new StoreTable<>(context, RULES, SearchRules.class),
                new StoreTable<>(context, TOTALS, SearchTotals.class),
                new StoreTable<>(context, ENTRIES, LedgerEntry.class));
        ledger = new Ledger(tables, this, caps, clock);
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, now -> ledger.tick());
    }

    @Override
    public void process(Record<String, byte[]> record) {
        String topic = context.recordMetadata().orElseThrow().topic();
        outputs.guard(record, () -> {
            if (topic.equals(cluster.name(Topic.SEARCH_INTAKE))) {
                Intake intake = cluster.decode(Intake.class, record.value());
                ledger.onIntake(requireNonNull(record.key(), "it has no key"), intake);
                context.commit();
            } else if (ledger.onOutcome(cluster.decode(PageOutcome.class, record.value()))) {
                context.commit();
            }
        });
    }

    @Override
    public void work(String host, HostWork work) {
        outputs.send(Topic.HOST_WORK, host, work);
    }

    @Override
    public void status(SearchStatus status) {
        outputs.send(Topic.SEARCH_STATUS, status.getId(), status);
        if (status.getState() != SearchState.RUNNING) {
            Meters.count("searches", 1, "state", Meters.label(status.getState()));
            LOG.info(
                    "search={} ended {}: {} pages done, {} failed, {} listings. {}",
                    status.getId(),
                    status.getState(),
                    status.getPagesDone(),
                    status.getPagesFailed(),
                    status.getListings(),
                    requireNonNullElse(status.getReason(), ""));
        }
    }

    @Override
    public void track(String name, TrackWork work) {
        outputs.send(Topic.TRACK_WORK, name, work);
    }

    @Override
    public void forget(String searchId) {
        outputs.delete(Topic.SEARCH_STATUS, searchId);
    }

    @Override
    public void definition(String digest, SiteDefinition definition) {
        outputs.send(Topic.SITES, digest, definition);
    }

    @Override
    public void listing(Listing listing) {
        outputs.listing(listing);
    }

    @Override
    public void outcome(PageOutcome outcome) {
        outputs.send(Topic.PAGE_OUTCOMES, outcome.getPage().getSearchId(), outcome);
    }
}
