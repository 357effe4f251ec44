package dev.trawl.fetch.internal;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Uses Kafka's mock clients, so that a test decides when the broker acknowledges and when partitions move. */
class FetchWorkerTest extends OnLoopback {
    private static final Cluster CLUSTER = Cluster.at("unused");
    private static final TopicPartition FIRST = new TopicPartition(CLUSTER.name(Topic.PAGE_URLS), 0);
    private static final TopicPartition SECOND = new TopicPartition(CLUSTER.name(Topic.PAGE_URLS), 1);

    private final Map<TopicPartition, OffsetAndMetadata> commits = new ConcurrentHashMap<>();
    private final MockProducer<String, byte[]> producer =
            new MockProducer<>(false, null, new StringSerializer(), new ByteArraySerializer());
    private final MockConsumer<String, byte[]> consumer = new MockConsumer<>("earliest") {
        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It waits, as a real poll does, without the lock.
        public ConsumerRecords<String, byte[]> poll(Duration timeout) {
            LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
            return super.poll(timeout);
        }

        @Override
        public synchronized void commitAsync(
                Map<TopicPartition, OffsetAndMetadata> offsets, OffsetCommitCallback then) {
            commits.putAll(offsets);
            super.commitAsync(offsets, then);
        }
    };
    private FetchWorker worker;

    @BeforeEach
    void start() {
        consumer.updateBeginningOffsets(Map.of(FIRST, 0L, SECOND, 0L));
        worker = FetchWorker.start(CLUSTER, LOOPBACK, 8, () -> consumer, () -> producer);
        assign(FIRST, SECOND);
    }

    @AfterEach
    void close() {
        worker.close();
    }

    @Test
    void commitsAPageOnlyOnceTheBrokerHasIt() throws Exception {
        publish(FIRST, 0, page(a.url("/1")));
        assertThat(text(sent(0))).isEqualTo("a page");
        assertThat(producer.history().get(0).key()).isEqualTo(a.url("/1"));
        awaitCommit(0);

        producer.completeNext();

        awaitCommit(1);
    }

    @Test
    void sendsGarbageToDeadLettersAndGoesOn() {
        publish(FIRST, 0, new byte[] {1, 2, 3});
        await().until(producer::completeNext);
        publish(FIRST, 1, page(a.url("/1")));
        await().until(producer::completeNext);

        awaitCommit(2);
        assertThat(producer.history().get(0).topic()).isEqualTo("trawl.dead-letters");
        assertThat(Codec.of(DeadLetter.class)
                        .decode(producer.history().get(0).value())
                        .getReason())
                .contains("Avro");
    }

    @Test
    void leavesAPageInFlightUncommittedOnClose() {
        a.on("/slow", Site::stall);
        publish(FIRST, 0, page(b.url("/1")));
        publish(FIRST, 1, page(a.url("/slow")));
        await().until(producer::completeNext);
        await().until(() -> a.uris().contains("/slow"));

        worker.close();

        assertThat(worker.stopped()).isCompleted();
        assertThat(consumer.closed()).isTrue();
        assertThat(producer.history()).hasSize(1);
        assertThat(commits.get(FIRST).offset()).isEqualTo(1);
    }

    @Test
    void finishesThePageInFlightAndStartsNoOtherOnDrain() {
        CountDownLatch gate = new CountDownLatch(1);
        a.on("/slow", Site.after(gate, Site.answer(200, "late")));
        publish(FIRST, 0, page(a.url("/slow")));
        publish(FIRST, 1, page(a.url("/next")));
        await().until(() -> a.uris().contains("/slow"));

        CompletableFuture<Void> drained = CompletableFuture.runAsync(() -> worker.drain(Duration.ofSeconds(20)));
        await().until(this::hasStoppedPolling);
        gate.countDown();
        await().pollInterval(Duration.ofMillis(5)).until(producer::completeNext);
        drained.join();

        assertThat(a.uris()).containsExactly("/robots.txt", "/slow");
        assertThat(commits.get(FIRST).offset()).isEqualTo(1);
    }

    @Test
    void turnsAPageThatTheTopicRefusesIntoAProblem() {
        publish(FIRST, 0, page(a.url("/1")));
        await().until(() -> producer.errorNext(new RecordTooLargeException()));

        assertProblem(sent(1), Cause.TOO_LARGE, "raw-pages");
        producer.completeNext();
        awaitCommit(1);
    }

    @Test
    void turnsAPageLargerThanAnyRecordIntoAProblem() {
        a.on("/1", Site.answer(200, new byte[Topic.MAX_RECORD_BYTES], "Content-Encoding", "br"));
        PageUrl page = page(a.url("/1"));
        page.getFetch().setMaxPageBytes(100 << 20);
        publish(FIRST, 0, page);

        assertProblem(sent(0), Cause.TOO_LARGE, "raw-pages");
    }

    @Test
    void stopsWithTheCauseWhenItMayNotWrite() {
        publish(FIRST, 0, page(a.url("/1")));
        await().until(() -> producer.errorNext(new TopicAuthorizationException("no")));

        assertThat(worker.stopped())
                .failsWithin(10, SECONDS)
                .withThrowableThat()
                .withCauseInstanceOf(TopicAuthorizationException.class);
        assertThat(commits.get(FIRST).offset()).isZero();
    }

    @Test
    void pausesOnlyThePartitionThatFilledTheBufferAndFreesItWhenRevoked() {
        PageUrl heavy = page(a.url("/1"));
        heavy.setGapMicros(3_600_000_000L);
        heavy.setKind("x".repeat(1 << 20));
        for (int offset = 0; offset <= Inbox.BUFFER_BYTES >> 20; offset++) {
            publish(FIRST, offset, heavy);
        }
        await().untilAsserted(() -> assertThat(consumer.paused()).containsExactly(FIRST));

        publish(SECOND, 0, page(b.url("/1")));
        assertThat(sent(0).getFinalUrl()).isEqualTo(b.url("/1"));
        producer.completeNext();

        assign(SECOND);
        publish(SECOND, 1, page(a.url("/2")));
        assertThat(sent(1).getFinalUrl()).isEqualTo(a.url("/2"));
        assertThat(a.uris()).containsExactly("/robots.txt", "/2");
    }

    private boolean hasStoppedPolling() {
        CompletableFuture<Void> polled = new CompletableFuture<>();
        consumer.schedulePollTask(() -> polled.complete(null));
        return polled.thenApply(unused -> false)
                .completeOnTimeout(true, 1, SECONDS)
                .join();
    }

    private void assign(TopicPartition... partitions) {
        CompletableFuture<Void> assigned = new CompletableFuture<>();
        consumer.schedulePollTask(() -> {
            consumer.rebalance(List.of(partitions));
            assigned.complete(null);
        });
        assigned.orTimeout(20, SECONDS).join();
    }

    private void publish(TopicPartition to, long offset, PageUrl page) {
        publish(to, offset, Codec.of(PageUrl.class).encode(page));
    }

    private void publish(TopicPartition to, long offset, byte[] value) {
        consumer.addRecord(new ConsumerRecord<>(
                to.topic(),
                to.partition(),
                offset,
                System.currentTimeMillis(),
                TimestampType.CREATE_TIME,
                0,
                0,
                "key",
                value,
                new RecordHeaders(),
                Optional.empty()));
    }

    private RawPage sent(int index) {
        await().until(() -> producer.history().size() > index);
        return Codec.of(RawPage.class).decode(producer.history().get(index).value());
    }

    private void awaitCommit(long offset) {
        await().until(() -> commits.containsKey(FIRST) && commits.get(FIRST).offset() == offset);
    }
}
