package dev.trawl.parse.internal;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.streams.Outputs;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import dev.trawl.schemas.internal.streams.StreamsStage;
import dev.trawl.sites.internal.Site;
import java.util.function.Function;
import org.apache.kafka.streams.Topology;

/** Wires the parser to its topics. */
public final class ParseWorker {
    public static final String NAME = "parse-worker";

    private ParseWorker() {}

    public static Stage start(Cluster cluster, StreamsOptions options) {
        return StreamsStage.start(NAME, topology(cluster, options, new Definitions(cluster)::find), cluster, options);
    }

    static Topology topology(Cluster cluster, StreamsOptions options, Function<String, Site> sites) {
        Topology topology = new Topology();
        Outputs.source(topology, cluster, Topic.RAW_PAGES);
        topology.addProcessor(NAME, () -> new ParseProcessor(cluster, new PageReader(sites)), Topic.RAW_PAGES.name());
        topology.addStateStore(options.store(SeenPages.STORE), NAME);
        Outputs.declare(topology, cluster, NAME, Topic.LISTINGS, Topic.PAGE_OUTCOMES);
        return topology;
    }
}
