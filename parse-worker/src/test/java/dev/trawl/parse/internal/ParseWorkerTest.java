package dev.trawl.parse.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.FetchSettings;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.Problems;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.streams.StreamsOptions;
import dev.trawl.schemas.internal.streams.StreamsStage;
import dev.trawl.sites.internal.Sites;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParseWorkerTest {
    private static final Cluster CLUSTER = Cluster.at("127.0.0.1:1");
    private static final String PAGE = """
            <script>window.jsonModel = {"resultCount": "2", "pagination": {"total": 1}, "searchParameters": {}, "properties": [
              {"id": 7, "propertyUrl": "/properties/7", "displayAddress": "Quay Lane", "price": {"displayPrices": [{"displayPrice": "£1"}]}},
              {"id": 8, "propertyUrl": "/properties/8", "displayAddress": "Mill Row", "price": {"displayPrices": [{"displayPrice": "POA"}]}}]}
            </script>""";

    private TopologyTestDriver driver;
    private TestInputTopic<String, byte[]> input;

    @BeforeEach
    @SuppressWarnings("deprecation")
    void start(@TempDir Path folder) {
        StreamsOptions options = StreamsOptions.local(folder);
        driver = new TopologyTestDriver(
                ParseWorker.topology(CLUSTER, options, ParseWorker.readAhead(CLUSTER, Sites::builtIn)),
                StreamsStage.config("test", CLUSTER, options));
        input = driver.createInputTopic(
                CLUSTER.name(Topic.RAW_PAGES),
                Serdes.String().serializer(),
                Serdes.ByteArray().serializer());
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    private static RawPage raw(int attempt, String body, Cause cause) {
        String url = "https://www.rightmove.co.uk/property-for-sale/find.html";
        PageUrl page = PageUrl.newBuilder()
                .setPageId("s:1")
                .setSearchId("s")
                .setUrl(url)
                .setHost("h")
                .setSiteDigest("rightmove")
                .setKind("search")
                .setRank(List.of(0, 3))
                .setAttempt(attempt)
                .setFaults(attempt - 1)
                .setFetch(new FetchSettings(null, null, Map.of(), null, 1000L, 10_000L, 2))
                .build();
        return RawPage.newBuilder()
                .setPage(page)
                .setFinalUrl(url)
                .setFetchedAt(Instant.EPOCH)
                .setStatus(cause == null ? 200 : 503)
                .setBody(ByteBuffer.wrap(body.getBytes(UTF_8)))
                .setProblem(cause == null ? null : Problems.of(cause, "it broke"))
                .build();
    }

    private void send(RawPage raw) {
        input.pipeInput("s:1", CLUSTER.encode(Topic.RAW_PAGES, raw));
    }

    private <T extends SpecificRecordBase> List<T> read(Topic topic, Class<T> type) {
        return driver.createOutputTopic(
                        CLUSTER.name(topic),
                        Serdes.String().deserializer(),
                        Codec.of(type).serde().deserializer())
                .readValuesToList();
    }

    private List<PageOutcome> outcomes() {
        return read(Topic.PAGE_OUTCOMES, PageOutcome.class);
    }

    @Test
    void parsesAPageThatArrivesTwiceOnce() {
        send(raw(1, PAGE, null));
        send(raw(1, PAGE, null));

        assertThat(read(Topic.LISTINGS, Listing.class))
                .extracting(
                        listing -> listing.getSearchId() + " " + listing.getId() + " " + List.copyOf(listing.getRank()))
                .containsExactly("s 7 [0, 3, 0]", "s 8 [0, 3, 1]");
        assertThat(outcomes()).extracting(PageOutcome::getListings).containsExactly(2);
    }

    @Test
    void dropsALateCopyOfAnAttemptThatAlreadyFailed() {
        send(raw(1, "", Cause.SERVER_ERROR));
        send(raw(1, PAGE, null));
        send(raw(2, PAGE, null));

        assertThat(outcomes()).extracting(PageOutcome::getResult).containsExactly(PageResult.RETRY, PageResult.DONE);
        assertThat(read(Topic.LISTINGS, Listing.class)).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "SERVER_ERROR, 2, RETRY",
        "SERVER_ERROR, 3, FAILED",
        "TIMEOUT, 1, RETRY",
        "HELD, 9, RETRY",
        "NOT_FOUND, 1, FAILED",
        "REFUSED, 1, FAILED",
        "ROBOTS_DISALLOWED, 1, SKIPPED"
    })
    void triesAgainOnlyWhatMayPass(Cause cause, int attempt, PageResult result) {
        send(raw(attempt, "", cause));

        assertThat(outcomes()).extracting(PageOutcome::getResult).containsExactly(result);
    }

    @Test
    void failsAPageThatItDoesNotUnderstand() {
        send(raw(1, "<p>Hello", null));

        assertThat(outcomes())
                .extracting(outcome -> outcome.getProblem().getCause())
                .containsExactly(Cause.UNREADABLE);
    }

    @Test
    void forgetsAPageOnceNoCopyCanArrive() {
        send(raw(1, PAGE, null));
        driver.advanceWallClockTime(Duration.ofDays(1));
        assertThat(driver.getKeyValueStore(SeenPages.STORE).get("s:1")).isNotNull();

        driver.advanceWallClockTime(SeenPages.RETENTION);
        assertThat(driver.getKeyValueStore(SeenPages.STORE).get("s:1")).isNull();
    }

    @Test
    void sendsGarbageToTheDeadLettersAndGoesOn() {
        input.pipeInput("k", "junk".getBytes(UTF_8));
        send(raw(1, PAGE, null));

        assertThat(read(Topic.DEAD_LETTERS, DeadLetter.class))
                .extracting(DeadLetter::getValue)
                .containsExactly(ByteBuffer.wrap("junk".getBytes(UTF_8)));
        assertThat(outcomes()).hasSize(1);
    }
}
