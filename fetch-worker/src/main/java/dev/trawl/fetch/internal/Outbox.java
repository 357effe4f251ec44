package dev.trawl.fetch.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Topic;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes raw pages and dead letters, and tells when the broker has each. */
final class Outbox implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** A broker that is away holds the worker up, for however long, and does not stop it. */
    static final Map<String, Object> SETTINGS = Map.of(
            ProducerConfig.MAX_BLOCK_MS_CONFIG,
            Long.MAX_VALUE,
            ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
            Integer.MAX_VALUE,
            // Pages that finish while a request is out go together in the next, and a lone page waits for nothing.
            ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION,
            1,
            // A request takes one batch for each partition. This holds several pages, and is reused.
            ProducerConfig.BATCH_SIZE_CONFIG,
            960 << 10);

    /** Leaves room for the key and the batch's framing. */
    private static final int MAX_VALUE_BYTES = Topic.MAX_RECORD_BYTES - (4 << 10);

    private final Cluster cluster;
    private final Producer<String, byte[]> producer;
    private final Consumer<Throwable> onFault;
    private final Set<CompletableFuture<Void>> unacknowledged = ConcurrentHashMap.newKeySet();

    /** For sends that start on a thread that must not block: the consumer's or the producer's own. */
    private final ExecutorService aside = Executors.newSingleThreadExecutor(Dispatcher.daemons("trawl-fetch-outbox"));

    Outbox(Cluster cluster, Producer<String, byte[]> producer, Consumer<Throwable> onFault) {
        this.cluster = cluster;
        this.producer = producer;
        this.onFault = onFault;
        aside.execute(this::warmUp);
    }

    /** Blocks while the producer's buffer is full, which slows fetching to what the broker takes. */
    void send(RawPage page, Runnable acknowledged) {
        measure(page);
        write(page, acknowledged);
    }

    private static void measure(RawPage page) {
        int status = page.getStatus();
        Problem problem = page.getProblem();
        Meters.count(
                "fetch.pages",
                1,
                "status",
                status >= 100 && status < 600 ? Integer.toString(status) : "none",
                "problem",
                problem == null ? "none" : Meters.label(problem.getCause()));
        if (status != 0) {
            Meters.count("fetch.bytes", page.getBody().remaining());
            Meters.time("fetch.latency", Duration.ofMillis(page.getElapsedMs()));
        }
    }

    private void write(RawPage page, Runnable acknowledged) {
        byte[] value = cluster.encode(Topic.RAW_PAGES, page);
        int size = value.length;
        // The callback holds this copy, so that the body can be freed while the broker answers.
        RawPage bare = page.getBody().hasRemaining() ? tooLarge(page, size) : null;
        if (bare != null && size > MAX_VALUE_BYTES) {
            write(bare, acknowledged);
            return;
        }
        send(Topic.RAW_PAGES, page.getPage().getPageId(), value, acknowledged, e -> {
            if (bare != null && e instanceof RecordTooLargeException) {
                later(() -> write(bare, acknowledged));
            } else {
                onFault.accept(e);
            }
        });
    }

    /** Never blocks. */
    void send(@Nullable String key, DeadLetter letter, Runnable acknowledged) {
        later(() -> send(
                Topic.DEAD_LETTERS, key, cluster.encode(Topic.DEAD_LETTERS, letter), acknowledged, onFault::accept));
    }

    /** Waits for what was sent so far. What is still out afterwards is not committed, and so is fetched again. */
    void flush(Duration patience) throws InterruptedException {
        try {
            CompletableFuture.allOf(unacknowledged.toArray(CompletableFuture<?>[]::new))
                    .get(patience.toNanos(), NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            LOG.debug("{} records are still unacknowledged", unacknowledged.size());
        }
    }

    @Override
    public void close() {
        aside.shutdownNow();
        producer.close(Duration.ZERO);
    }

    @SuppressWarnings("CollectionUndefinedEquality") // Each answer is itself alone.
    private void send(
            Topic topic, @Nullable String key, byte[] value, Runnable acknowledged, Consumer<Exception> failed) {
        CompletableFuture<Void> answer = new CompletableFuture<>();
        unacknowledged.add(answer);
        var unused = producer.send(new ProducerRecord<>(cluster.name(topic), key, value), (metadata, e) -> {
            if (e == null) {
                acknowledged.run();
            } else {
                failed.accept(e);
            }
            unacknowledged.remove(answer);
            answer.complete(null);
        });
    }

    private void later(Runnable work) {
        if (!aside.isShutdown()) {
            aside.execute(() -> {
                try {
                    work.run();
                } catch (RuntimeException e) {
                    onFault.accept(e);
                }
            });
        }
    }

    private void warmUp() {
        try {
            cluster.codec(RawPage.class);
            producer.partitionsFor(cluster.name(Topic.RAW_PAGES));
        } catch (KafkaException e) {
            LOG.debug("No metadata yet; the first page will ask again", e);
        }
    }

    private static RawPage tooLarge(RawPage page, int size) {
        return new RawPage(
                page.getPage(),
                page.getFinalUrl(),
                page.getFetchedAt(),
                page.getElapsedMs(),
                page.getStatus(),
                List.of(),
                ByteBuffer.allocate(0),
                List.of(),
                page.getCookies(),
                page.getCrawlDelayMs(),
                page.getProblem() == null ? Problems.tooLargeForKafka(size) : page.getProblem());
    }
}
