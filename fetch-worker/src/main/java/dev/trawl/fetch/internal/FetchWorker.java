package dev.trawl.fetch.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Stage;
import dev.trawl.schemas.internal.Topic;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.jspecify.annotations.Nullable;

/** The stage that turns each record of page-urls into one record of raw-pages. It polls while HTTP runs elsewhere. */
public final class FetchWorker implements Stage {
    public static final int DEFAULT_CONNECTIONS = 256;

    private static final Duration LEAVE_TIMEOUT = Duration.ofMillis(500);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);

    private final Cluster cluster;
    private final Web web;
    private final int connections;
    private final Supplier<Consumer<String, byte[]>> consumers;
    private final Supplier<Producer<String, byte[]>> producers;
    private final Thread thread = new Thread(this::run, "trawl-fetch-worker");
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final AtomicReference<@Nullable Throwable> fault = new AtomicReference<>();

    /** Set when the worker is to stop: how long requests in flight may still take. */
    private volatile @Nullable Duration grace;

    private FetchWorker(
            Cluster cluster,
            AddressPolicy policy,
            int connections,
            Supplier<Consumer<String, byte[]>> consumers,
            Supplier<Producer<String, byte[]>> producers) {
        this.cluster = cluster;
        this.web = Web.within(policy);
        this.connections = connections;
        this.consumers = consumers;
        this.producers = producers;
    }

    /**
     * Returns at once. The topics must exist.
     *
     * @param connections the most requests that this worker has in flight
     */
    public static FetchWorker start(Cluster cluster, AddressPolicy policy, int connections) {
        return start(
                cluster,
                policy,
                connections,
                () -> cluster.consumer(Inbox.settings(cluster)),
                () -> cluster.producer(Outbox.SETTINGS));
    }

    static FetchWorker start(
            Cluster cluster,
            AddressPolicy policy,
            int connections,
            Supplier<Consumer<String, byte[]>> consumers,
            Supplier<Producer<String, byte[]>> producers) {
        if (connections < 1) {
            throw new IllegalArgumentException("A fetch worker needs at least 1 connection, not " + connections + ".");
        }
        FetchWorker worker = new FetchWorker(cluster, policy, connections, consumers, producers);
        worker.thread.start();
        return worker;
    }

    @Override
    public CompletableFuture<Void> stopped() {
        return stopped;
    }

    /** Starts no more requests, gives those in flight this long to finish, and then closes. Returns once closed. */
    public void drain(Duration patience) {
        grace = patience;
        if (Thread.currentThread().equals(thread)) {
            return;
        }
        try {
            NANOSECONDS.timedJoin(thread, patience.plus(STOP_TIMEOUT).toNanos());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Cancels requests in flight, which the next owner makes again, commits what is finished and leaves the group. */
    @Override
    public void close() {
        drain(Duration.ZERO);
    }

    private void run() {
        try {
            Dispatcher.daemons("trawl-fetch-warm-up")
                    .newThread(web.clients()::warmUp)
                    .start();
            consume();
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        Throwable cause = fault.get();
        if (cause == null) {
            stopped.complete(null);
        } else {
            stopped.completeExceptionally(cause);
        }
    }

    private void consume() {
        Consumer<String, byte[]> consumer = consumers.get();
        try (Outbox outbox = new Outbox(cluster, producers.get(), this::fail);
                Dispatcher dispatcher = new Dispatcher(web, connections, this::fail)) {
            Inbox inbox = new Inbox(cluster, consumer, dispatcher, outbox, web.clock());
            consumer.subscribe(List.of(cluster.name(Topic.PAGE_URLS)), inbox);
            try {
                while (grace == null && fault.get() == null) {
                    inbox.poll();
                }
            } finally {
                Duration patience = grace;
                inbox.leave(patience == null ? Duration.ZERO : patience);
            }
        } finally {
            consumer.close(CloseOptions.timeout(LEAVE_TIMEOUT));
        }
    }

    /** Closing makes sends fail, which is no fault: their pages are not committed. */
    private void fail(Throwable cause) {
        if (grace == null) {
            fault.compareAndSet(null, cause);
        }
    }
}
