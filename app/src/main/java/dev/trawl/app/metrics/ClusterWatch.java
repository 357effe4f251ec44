package dev.trawl.app.metrics;

import dev.trawl.schemas.internal.Cluster;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;

/** Keeps the gauges of how far behind some stages are. */
final class ClusterWatch implements AutoCloseable {
    private final Groups groups;
    private final List<String> stages;
    private final MultiGauge lag;

    ClusterWatch(Cluster cluster, List<String> stages, MeterRegistry registry) {
        this.stages = stages;
        groups = new Groups(cluster);
        lag = MultiGauge.builder("trawl.lag")
                .description("Offsets that the stage's whole group has yet to commit")
                .register(registry);
    }

    boolean isReachable() {
        return groups.isReachable();
    }

    /** A lag that cannot be measured is left out, and not shown as it last was. */
    synchronized void measureLag() {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        for (String stage : stages) {
            groups.lag(stage)
                    .forEach((topic, behind) ->
                            rows.add(MultiGauge.Row.of(Tags.of("stage", stage, "topic", topic), behind)));
        }
        lag.register(rows, true);
    }

    @Override
    public void close() {
        groups.close();
    }
}
