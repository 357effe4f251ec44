package dev.trawl.app.options;

import dev.trawl.schemas.internal.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How missing topics are created. */
public final class TopicOptions {
    @Option(
            names = "--partitions",
            paramLabel = "N",
            order = 890,
            description = "Partitions for new topics, and so the most workers of a kind. Default: 12.")
    private int partitions = Topics.Layout.DEFAULT.partitions();

    @Option(
            names = "--replication-factor",
            paramLabel = "N",
            order = 891,
            description = "Copies for new topics. Default: 3, or as many as there are brokers.")
    private @Nullable Integer replication;

    public Topics.Layout layout() {
        if (partitions < 1 || partitions > 10_000) {
            throw new IllegalArgumentException("--partitions is " + partitions + ". It must be from 1 to 10000.");
        } else if (replication != null && (replication < 1 || replication > 100)) {
            throw new IllegalArgumentException(
                    "--replication-factor is " + replication + ". It must be from 1 to 100.");
        }
        return new Topics.Layout(partitions, replication);
    }
}
