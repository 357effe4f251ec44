package dev.trawl.sink.internal;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.DeadLetterBox;
import dev.trawl.sink.internal.feed.ListingFeed;
import dev.trawl.sink.internal.store.Store;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The long-running sink. Each target has its own thread, feed and checkpoint, so one can be added or dropped at will. */
public final class Sink implements Stage {
    public static final String NAME = "sink";

    private static final Logger LOG = LoggerFactory.getLogger(Sink.class);
    private static final Duration RETRY = Duration.ofMillis(500);
    private static final Duration SWEEP = Duration.ofHours(1);

    private final Cluster cluster;
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final Map<Object, Long> lags = new ConcurrentHashMap<>();
    private final List<CompletableFuture<Void>> runs = new ArrayList<>();
    private final Gauge lag;
    private volatile boolean closing;

    private Sink(Cluster cluster) {
        this.cluster = cluster;
        lag = Gauge.builder(
                        "trawl.lag",
                        () -> lags.values().stream()
                                .mapToDouble(Long::doubleValue)
                                .max()
                                .orElse(Double.NaN))
                .tags("stage", NAME, "topic", cluster.name(Topic.LISTINGS))
                .register(Metrics.globalRegistry);
    }

    /** One target's work on one feed. */
    private interface Copy {
        void run(ListingFeed feed, Admin admin, DeadLetterBox deadLetters, boolean reportsGarbage)
                throws OutputException;
    }

    /** The targets stay the caller's to close, after the sink. */
    public static Stage start(Cluster cluster, List<FileStore> files, List<Store> stores, ExportOptions options) {
        Sink sink = new Sink(cluster);
        Meters.count("sink.rows", 0);
        Meters.count("sink.repeats", 0);
        for (FileStore file : files) {
            sink.launch(
                    file,
                    (feed, admin, deadLetters, reportsGarbage) -> sink.copy(feed, file, deadLetters, reportsGarbage));
        }
        for (Store store : stores) {
            StoreCopy copy = new StoreCopy(cluster, store, options, () -> sink.closing);
            sink.launch(
                    store,
                    (feed, admin, deadLetters, reportsGarbage) ->
                            copy.copy(feed, admin, deadLetters, reportsGarbage, behind -> sink.noteLag(store, behind)));
        }
        return sink;
    }

    private void noteLag(Object target, long behind) {
        if (behind >= 0) {
            lags.put(target, behind);
        } else {
            lags.remove(target);
        }
    }

    private void launch(Object target, Copy copy) {
        // Every feed meets the same garbage, and one report is enough.
        boolean reportsGarbage = runs.isEmpty();
        runs.add(CompletableFuture.runAsync(
                () -> run(target, copy, reportsGarbage), task -> new Thread(task, "trawl-sink").start()));
    }

    private void run(Object target, Copy copy, boolean reportsGarbage) {
        try (DeadLetterBox deadLetters = new DeadLetterBox(cluster)) {
            Admin admin = cluster.admin();
            try {
                while (!closing) {
                    try (ListingFeed feed = new ListingFeed(cluster, admin)) {
                        copy.run(feed, admin, deadLetters, reportsGarbage);
                    } catch (RetriableException e) {
                        LOG.warn("Waiting for Kafka at {}: {}", cluster, e.getMessage());
                        lags.remove(target);
                        LockSupport.parkNanos(RETRY.toNanos());
                    }
                }
            } finally {
                admin.close(Duration.ZERO);
            }
        } catch (OutputException | RuntimeException | Error e) {
            stopped.completeExceptionally(e);
        }
    }

    private void copy(ListingFeed feed, FileStore store, DeadLetterBox deadLetters, boolean reportsGarbage)
            throws OutputException {
        Instant sweepDue = Instant.MIN;
        try (Batches batches = new Batches(cluster, feed, store.resumeIn(feed.place()))) {
            while (!closing) {
                Batch batch = batches.next();
                if (batch == null) {
                    continue;
                }
                if (reportsGarbage) {
                    deadLetters.send(batch.unusable());
                }
                store.write(batch, deadLetters::send);
                long behind = batches.lag();
                if (behind >= 0) {
                    lags.put(store, behind);
                }
                if (behind == 0) {
                    store.caughtUp(feed::search);
                }
                if (Instant.now().isAfter(sweepDue)) {
                    store.forgetAllBut(feed.searches());
                    sweepDue = Instant.now().plus(SWEEP);
                }
            }
        }
    }

    @Override
    public CompletableFuture<Void> stopped() {
        return stopped;
    }

    @Override
    public void close() {
        closing = true;
        runs.forEach(CompletableFuture::join);
        Metrics.globalRegistry.remove(lag);
        stopped.complete(null);
    }
}
