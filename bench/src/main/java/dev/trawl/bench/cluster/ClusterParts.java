package dev.trawl.bench.cluster;

import dev.trawl.bench.harness.Part;
import java.util.List;

/** The parts of {@code bench/run cluster}. */
public final class ClusterParts {
    public static final List<Part> ALL = List.of(
            new Part("scaling", Scaling::measure),
            new Part("failover", Failover::measure),
            new Part("slow-host", SlowHost::measure),
            new Part("latency", Latency::measure),
            new Part("backlog", Backlog::measure));

    private ClusterParts() {}
}
