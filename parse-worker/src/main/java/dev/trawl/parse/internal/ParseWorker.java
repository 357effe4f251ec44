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
        ReadAhead pages = readAhead(cluster, new Definitions(cluster)::find);
        return StreamsStage.start(NAME, topology(cluster, options, pages), cluster, options, pages.settings());
    }

    static ReadAhead readAhead(Cluster cluster, Function<String, Site> sites) {
        PageReader reader = new PageReader(sites);
        return new ReadAhead(record -> Parsed.of(record, cluster, reader));
    }

    static Topology topology(Cluster cluster, StreamsOptions options, ReadAhead pages) {
        Topology topology = new Topology();
        Outputs.source(topology, cluster, Topic.RAW_PAGES);
        topology.addProcessor(NAME, () -> new ParseProcessor(cluster, pages), Topic.RAW_PAGES.name());
        topology.addStateStore(options.store(SeenPages.STORE), NAME);
        Outputs.declare(topology, cluster, NAME, Topic.LISTINGS, Topic.PAGE_OUTCOMES, Topic.TRACK_WORK);
        return topology;
    }
}
