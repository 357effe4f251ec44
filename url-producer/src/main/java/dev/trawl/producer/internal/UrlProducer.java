package dev.trawl.producer.internal;

import dev.trawl.producer.internal.ledger.Caps;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.Schedule;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.SiteDefinition;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.streams.Outputs;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import dev.trawl.schemas.internal.streams.StreamsStage;
import java.time.InstantSource;
import org.apache.kafka.streams.Topology;

/** Wires the intake, the ledger and the host scheduler to their topics. */
public final class UrlProducer {
    public static final String NAME = "url-producer";

    private UrlProducer() {}

    /**
     * For a broker that nothing else writes to.
     *
     * @param tracks whether it may be sent tracked or repeating searches; without them it starts sooner
     */
    public static Stage start(Cluster cluster, StreamsOptions options, boolean tracks) {
        Topology topology = topology(cluster, options, Caps.NONE, InstantSource.system());
        if (tracks) {
            TrackerProcessor.addTo(topology, cluster, options, InstantSource.system());
        }
        return StreamsStage.start(NAME, topology, cluster, options);
    }

    /** For a cluster that others can publish to. */
    public static Stage start(Cluster cluster, StreamsOptions options, Caps caps) {
        Topology topology = topology(cluster, options, caps, InstantSource.system());
        TrackerProcessor.addTo(topology, cluster, options, InstantSource.system());
        AuditProcessor.addTo(topology, cluster, Topic.LISTING_CHANGES, ListingChange.class);
        AuditProcessor.addTo(topology, cluster, Topic.SCHEDULES, Schedule.class);
        AuditProcessor.addTo(topology, cluster, Topic.SEARCH_STATUS, SearchStatus.class);
        AuditProcessor.addTo(topology, cluster, Topic.SITES, SiteDefinition.class);
        return StreamsStage.start(NAME, topology, cluster, options);
    }

    /** The changelog of the scheduler's hosts, whose values are HostStates. */
    public static String hostsTopic(Cluster cluster) {
        return cluster.group(NAME) + "-" + SchedulerProcessor.HOSTS + "-changelog";
    }

    static Topology topology(Cluster cluster, StreamsOptions options, Caps caps, InstantSource clock) {
        Topology topology = new Topology();

        Outputs.source(topology, cluster, Topic.SEARCH_REQUESTS);
        topology.addProcessor(IntakeProcessor.NAME, () -> new IntakeProcessor(cluster), Topic.SEARCH_REQUESTS.name());
        Outputs.declare(topology, cluster, IntakeProcessor.NAME, Topic.SEARCH_INTAKE);

        Outputs.source(topology, cluster, Topic.SEARCH_INTAKE);
        Outputs.source(topology, cluster, Topic.PAGE_OUTCOMES);
        topology.addProcessor(
                LedgerProcessor.NAME,
                () -> new LedgerProcessor(cluster, caps, clock),
                Topic.SEARCH_INTAKE.name(),
                Topic.PAGE_OUTCOMES.name());
        topology.addStateStore(options.store(LedgerProcessor.RULES), LedgerProcessor.NAME);
        // Totals and hosts change with every page. The cache writes each once per commit.
        topology.addStateStore(options.store(LedgerProcessor.TOTALS).withCachingEnabled(), LedgerProcessor.NAME);
        topology.addStateStore(options.store(LedgerProcessor.ENTRIES), LedgerProcessor.NAME);
        Outputs.declare(
                topology,
                cluster,
                LedgerProcessor.NAME,
                Topic.HOST_WORK,
                Topic.SEARCH_STATUS,
                Topic.SITES,
                Topic.TRACK_WORK,
                Topic.LISTINGS,
                Topic.PAGE_OUTCOMES);

        Outputs.source(topology, cluster, Topic.HOST_WORK);
        topology.addProcessor(
                SchedulerProcessor.NAME, () -> new SchedulerProcessor(cluster, clock), Topic.HOST_WORK.name());
        topology.addStateStore(options.store(SchedulerProcessor.HOSTS).withCachingEnabled(), SchedulerProcessor.NAME);
        topology.addStateStore(options.store(SchedulerProcessor.BACKLOG), SchedulerProcessor.NAME);
        Outputs.declare(topology, cluster, SchedulerProcessor.NAME, Topic.PAGE_URLS, Topic.PAGE_OUTCOMES);
        return topology;
    }
}
