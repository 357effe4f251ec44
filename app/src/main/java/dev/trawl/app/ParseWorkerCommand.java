package dev.trawl.app;

import dev.trawl.app.options.CommonOptions;
import dev.trawl.parse.internal.ParseWorker;
import picocli.CommandLine.Command;

/** Runs the parse-worker stage. */
@Command(
        description = "Runs the stage that turns pages into listing events.",
        footer = "  trawl parse-worker --bootstrap kafka:9092 --threads 4")
final class ParseWorkerCommand extends StreamsCommand {
    @Override
    String name() {
        return ParseWorker.NAME;
    }

    @Override
    Starter prepare(Invocation invocation, CommonOptions common) {
        return withState(common, ParseWorker::start);
    }
}
