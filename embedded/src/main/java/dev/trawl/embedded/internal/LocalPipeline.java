package dev.trawl.embedded.internal;

import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.fetch.internal.FetchWorker;
import dev.trawl.parse.internal.ParseWorker;
import dev.trawl.producer.internal.UrlProducer;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.SchemaRegistry;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topics;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A broker, and the three stages that turn requests into listing events. */
public final class LocalPipeline implements Stage {
    private static final Duration TOPIC_TIMEOUT = Duration.ofSeconds(30);

    private final DataFolder folder;
    private final Broker broker;
    private final Cluster cluster;
    private final List<Stage> stages = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final AtomicBoolean closed = new AtomicBoolean();

    private LocalPipeline(DataFolder folder, Broker broker, String prefix, @Nullable SchemaRegistry registry) {
        this.folder = folder;
        this.broker = broker;
        cluster = new Cluster(broker.bootstrap(), prefix, Map.of(), registry);
    }

    /** Starts in the given folder, or with null in a temporary one. */
    public static LocalPipeline start(@Nullable Path dataDir, String prefix, AddressPolicy policy) {
        return start(DataFolder.open(dataDir), prefix, policy, null, true);
    }

    /**
     * The pipeline takes over the folder, and closes it.
     *
     * @param tracks whether it may be sent tracked or repeating searches
     */
    public static LocalPipeline start(
            DataFolder folder, String prefix, AddressPolicy policy, @Nullable SchemaRegistry registry, boolean tracks) {
        return open(folder, prefix, registry, pipeline -> pipeline.startStages(policy, tracks));
    }

    /** The broker alone, for reading what a folder holds. */
    public static LocalPipeline brokerOnly(DataFolder folder, String prefix, @Nullable SchemaRegistry registry) {
        return open(folder, prefix, registry, pipeline -> {});
    }

    private static LocalPipeline open(
            DataFolder folder,
            String prefix,
            @Nullable SchemaRegistry registry,
            java.util.function.Consumer<LocalPipeline> stages) {
        LocalPipeline pipeline;
        try {
            pipeline = new LocalPipeline(folder, Broker.start(folder, 0), prefix, registry);
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
        try {
            pipeline.watch("The broker stopped", pipeline.broker.stopped());
            Topics.ensure(pipeline.cluster, Topics.Layout.SINGLE, TOPIC_TIMEOUT);
            stages.accept(pipeline);
            return pipeline;
        } catch (RuntimeException e) {
            BrokerException explained = folder.explain("The pipeline could not start", e);
            pipeline.close();
            throw explained;
        }
    }

    private void startStages(AddressPolicy policy, boolean tracks) {
        StreamsOptions options = StreamsOptions.local(folder.streams());
        // Under a fixed name, each stage takes over at once from a run that was killed, with no wait for its session.
        Cluster cluster = new Cluster(
                this.cluster.bootstrap(),
                this.cluster.prefix(),
                Map.of("group.instance.id", "local"),
                this.cluster.registry());
        cluster.registerSchemas();
        add(UrlProducer.NAME, UrlProducer.start(cluster, options, tracks));
        add(ParseWorker.NAME, ParseWorker.start(cluster, options));
        add("fetch-worker", FetchWorker.start(cluster, policy, FetchWorker.DEFAULT_CONNECTIONS));
    }

    private void add(String name, Stage stage) {
        stages.add(stage);
        watch(name + " stopped", stage.stopped());
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void watch(String what, CompletableFuture<Void> part) {
        part.whenComplete((result, failure) -> {
            if (failure != null) {
                stopped.completeExceptionally(folder.explain(what, failure));
            }
        });
    }

    public Cluster cluster() {
        return cluster;
    }

    @Override
    public CompletableFuture<Void> stopped() {
        return stopped;
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return;
        }
        try (folder;
                broker) {
            stages.stream()
                    .map(stage ->
                            CompletableFuture.runAsync(stage::close, task -> new Thread(task, "trawl-close").start()))
                    .toList()
                    .forEach(CompletableFuture::join);
        } finally {
            stopped.complete(null);
        }
    }

    /** For a process that is about to exit. Topics that will be deleted need no orderly shutdown, which takes a while. */
    public void closeForExit() {
        if (folder.isTemporary() || stopped.isCompletedExceptionally()) {
            closed.set(true);
            folder.close();
        } else {
            close();
        }
    }
}
