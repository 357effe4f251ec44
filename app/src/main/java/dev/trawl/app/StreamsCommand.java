package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.embedded.internal.DataFolder;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import picocli.CommandLine.Option;

/** A stage that keeps local copies of its state, in --data-dir or else in a temporary folder. */
abstract class StreamsCommand extends StageCommand {
    @Option(names = "--threads", paramLabel = "N", order = 10, description = "Threads that do the work. Default: 1.")
    private int threads = 1;

    final Starter withState(CommonOptions common, java.util.function.BiFunction<Cluster, StreamsOptions, Stage> stage) {
        if (threads < 1 || threads > 256) {
            throw new IllegalArgumentException("--threads is " + threads + ". It must be from 1 to 256.");
        }
        DataFolder folder = DataFolder.open(common.dataDir());
        return new Starter() {
            @Override
            public Stage start(Ready ready) {
                return stage.apply(
                        ready.cluster(), new StreamsOptions(folder.streams(), false, threads, ready.replication()));
            }

            @Override
            public void close() {
                folder.close();
            }
        };
    }
}
