package dev.trawl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.trawl.fetch.internal.AddressPolicy;
import dev.trawl.fetch.internal.FetchWorker;
import dev.trawl.parse.internal.ParseWorker;
import dev.trawl.producer.internal.UrlProducer;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Topics;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three fetch workers, whose consumers must poll every 2 s, share six partitions. */
class SeveralWorkersTest {
    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String CRAWL = """
            name: crawl
            start: https://shop.example/
            pages:
              any:
                follow: a
                fields: {url: {page: url}, title: h1}
            """;
    private static final List<AutoCloseable> PARTS = new ArrayList<>();
    private static final List<FetchWorker> WORKERS = new ArrayList<>();
    private static Cluster cluster;
    private static Admin admin;
    private static Path definition;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        definition = Files.writeString(folder.resolve("crawl.yaml"), CRAWL);
        cluster = new Cluster(SharedCluster.bootstrap(), "several.", Map.of());
        Topics.ensure(cluster, new Topics.Layout(6, 1), PATIENCE);
        admin = cluster.admin();
        PARTS.add(admin);
        PARTS.add(UrlProducer.start(cluster, StreamsOptions.local(folder), false));
        PARTS.add(ParseWorker.start(cluster, StreamsOptions.local(folder)));
        startWorkers();
    }

    private static void startWorkers() {
        Cluster impatient = new Cluster(cluster.bootstrap(), cluster.prefix(), Map.of("max.poll.interval.ms", "2000"));
        for (int i = 0; i < 3; i++) {
            WORKERS.add(FetchWorker.start(impatient, AddressPolicy.allowing(List.of("127.0.0.1/32"), Set.of()), 64));
        }
    }

    private static void stopWorkers() {
        WORKERS.parallelStream().forEach(worker -> worker.drain(Duration.ofSeconds(7)));
        WORKERS.clear();
    }

    @AfterAll
    static void stop() throws Exception {
        stopWorkers();
        for (AutoCloseable part : PARTS) {
            part.close();
        }
    }

    @BeforeEach
    void awaitAnEvenShare() {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .until(() -> group().groupState() == GroupState.STABLE
                        && group().members().stream()
                                        .filter(member -> member.assignment()
                                                        .topicPartitions()
                                                        .size()
                                                == 2)
                                        .count()
                                == 3);
    }

    private static ConsumerGroupDescription group() throws Exception {
        String name = cluster.group("fetch-worker");
        return admin.describeConsumerGroups(List.of(name)).all().get().get(name);
    }

    /** How many records each worker's partitions are done with. */
    private static Map<String, Long> progress() throws Exception {
        Map<TopicPartition, OffsetAndMetadata> offsets = admin.listConsumerGroupOffsets(cluster.group("fetch-worker"))
                .partitionsToOffsetAndMetadata()
                .get();
        return group().members().stream()
                .collect(Collectors.toMap(
                        MemberDescription::consumerId,
                        member -> member.assignment().topicPartitions().stream()
                                .filter(offsets::containsKey)
                                .mapToLong(partition -> offsets.get(partition).offset())
                                .sum()));
    }

    /** A start page with this many links, to pages that have none. */
    private static TestSite site(int links, long startMillis, long pageMillis) {
        String start = IntStream.range(0, links)
                .mapToObj(i -> "<a href=/p" + i + ">more</a>")
                .collect(Collectors.joining("", "<h1>Start</h1>", ""));
        return new TestSite(request -> {
            boolean first = request.path().equals("/");
            Thread.sleep(first ? startMillis : pageMillis);
            request.send(200, first ? start : "<h1>Page</h1>");
        });
    }

    private static CompletableFuture<Command.Result> search(TestSite site, String options) {
        return CompletableFuture.supplyAsync(
                () -> Command.search(site, "--topic-prefix several. " + options + " --site", definition),
                task -> new Thread(task).start());
    }

    /** The most requests that the site saw in any stretch of this length. */
    private static long mostWithin(TestSite site, Duration stretch) {
        return site.requests.stream()
                .mapToLong(from -> site.requests.stream()
                        .map(request -> request.atNanos() - from.atNanos())
                        .filter(later -> later >= 0 && later < stretch.toNanos())
                        .count())
                .max()
                .orElseThrow();
    }

    @Test
    void keepsOneHostUnderItsRateAcrossThreeWorkersAndTwoSearches() throws Exception {
        Map<String, Long> before = progress();
        // Unchecked, 16 lanes of 500 ms pages would make 32 requests a second.
        try (TestSite site = site(60, 0, 500)) {
            List<CompletableFuture<Command.Result>> searches =
                    List.of(search(site, "--rate 20 --concurrency 16"), search(site, "--rate 20 --concurrency 16"));

            searches.forEach(search -> assertThat(search.join().rows()).hasSize(61));
            assertThat(mostWithin(site, Duration.ofSeconds(3))).isLessThanOrEqualTo(3 * 20 + 16);
        }
        assertThat(progress())
                .hasSize(3)
                .allSatisfy((worker, done) -> assertThat(done).isGreaterThan(before.get(worker)));
    }

    @Test
    void fetchesExactlyTenOfTwoHundredLinks() {
        try (TestSite site = site(200, 0, 0)) {
            assertThat(search(site, "--max-pages 10 --concurrency 6").join().rows())
                    .hasSize(10);
            assertThat(site.requests).hasSize(10);
        }
    }

    @Test
    void keepsItsPlaceAndFetchesOnceWhenAPageOutlastsThePollInterval() throws Exception {
        Set<String> members = progress().keySet();
        try (TestSite site = site(5, 4500, 0)) {
            assertThat(search(site, "").join().rows()).hasSize(6);
            assertThat(site.requests).hasSize(6);
        }
        assertThat(progress().keySet()).isEqualTo(members);
    }

    @Test
    void repeatsNothingAndSendsNoBurstAfterAllWorkersStop() throws InterruptedException {
        survivesAnOutage(Duration.ofSeconds(3));
    }

    @Test
    @Tag("faults")
    void repeatsNothingAndSendsNoBurstAfterAllWorkersStopForAMinute() throws InterruptedException {
        survivesAnOutage(Duration.ofMinutes(1));
    }

    private static void survivesAnOutage(Duration outage) throws InterruptedException {
        try (TestSite site = site(50, 0, 0)) {
            CompletableFuture<Command.Result> search = search(site, "--rate 10 --concurrency 3");
            await().atMost(PATIENCE).until(() -> site.requests.size() >= 5);
            stopWorkers();
            assertThat(site.requests).hasSizeLessThan(51);
            Thread.sleep(outage.toMillis());
            startWorkers();

            assertThat(search.join().rows()).hasSize(51);
            assertThat(site.requests).hasSize(51);
            assertThat(mostWithin(site, Duration.ofSeconds(1))).isLessThanOrEqualTo(10 + 3);
        }
    }
}
