package dev.trawl.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.trawl.app.terminal.Terminal;
import dev.trawl.query.Hit;
import dev.trawl.query.ListingIndex;
import dev.trawl.query.Query;
import dev.trawl.schemas.internal.index.IndexClient;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long answers and broken ones: every hit arrives or the loss is told, and no cursor is left open. */
class QueryAllTest {
    private static final int LISTINGS = 10_500;
    private static final Map<SharedIndex, String> FILLED = new ConcurrentHashMap<>();

    @TempDir
    Path folder;

    SharedIndex engine() {
        return SharedIndex.OPENSEARCH;
    }

    private String url() {
        return FILLED.computeIfAbsent(
                engine(),
                key -> IndexedHomes.fill(
                        key.newIndex(),
                        "homes",
                        "en",
                        IntStream.range(0, LISTINGS)
                                .mapToObj(i -> i + "|Home||" + i)
                                .collect(Collectors.joining("\n"))));
    }

    @AfterEach
    void leavesNoCursor() throws IOException {
        try (IndexClient client = SharedIndex.client(url())) {
            String path = "/" + client.index() + "/_stats/search";
            assertThat(client.call("GET", path, null)
                            .at("/_all/total/search/scroll_current")
                            .asInt(-1))
                    .isZero();
        }
    }

    @Test
    void writesEveryHitInOrder() throws IOException {
        Path file = folder.resolve("out.csv");
        assertThat(Command.run("query --all --sort price:desc --index " + url(), "-o", file)
                        .code())
                .isZero();
        assertThat(Csv.column(Files.readString(file), "id"))
                .isEqualTo(IntStream.range(0, LISTINGS)
                        .mapToObj(i -> String.valueOf(LISTINGS - 1 - i))
                        .toList());
        assertThat(Command.run("query --count --index " + url()).out()).isEqualTo(LISTINGS + "\n");
    }

    @Test
    void stopsAtCtrlCOrAClosedPipeBetweenPages() {
        Interruption interruption = new Interruption();
        assertThat(printTable(interruption, new ByteArrayOutputStream() {
                    @Override
                    public void flush() {
                        interruption.request();
                    }
                }))
                .isEqualTo(130);
        assertThat(printTable(new Interruption(), new ByteArrayOutputStream() {
                    @Override
                    public void flush() throws IOException {
                        throw new IOException("Broken pipe");
                    }
                }))
                .isZero();
    }

    private int printTable(Interruption interruption, ByteArrayOutputStream out) {
        Terminal terminal = new Terminal(out, new PrintStream(new ByteArrayOutputStream(), true, UTF_8), 0, 80);
        int code = Cli.run(
                Command.arguments("query --all --index " + url()),
                new Invocation(terminal, Map.of(), interruption, false));
        assertThat(out.toString(UTF_8).lines()).hasSize(1 + 1000);
        return code;
    }

    @Test
    void failsOnAFileThatCannotBeWritten() throws IOException {
        Path file = Files.createFile(folder.resolve("file")).resolve("out.csv");
        assertThat(Command.run("query --all --index " + url(), "-o", file).code())
                .isEqualTo(1);
    }

    @Test
    void streamsToAProgramThatMayStopEarly() {
        try (ListingIndex index = ListingIndex.at(url());
                Stream<Hit> hits = index.all(Query.of("home").with("sort", "price"))) {
            assertThat(hits.skip(1500).findFirst().orElseThrow().id()).isEqualTo("1500");
        }
    }

    @Test
    void tellsOfAShardThatFailed() throws IOException {
        String good = IndexedHomes.fill(engine().newIndex(), "homes", "en", "a|Priced||5");
        String bad = IndexedHomes.fill(engine().newIndex(), "homes", "en", "b|Unpriced");
        for (String url : List.of(good, bad)) {
            try (IndexClient client = SharedIndex.client(url)) {
                client.call("PUT", "/" + client.index() + "/_alias/query-pair", new ObjectMapper().createObjectNode());
            }
        }
        Path request = Files.writeString(
                folder.resolve("request.json"), "{\"query\": {\"script\": {\"script\": \"doc['price'].value > 0\"}}}");
        for (String flags : List.of("-q", "-q --all")) {
            Command.Result result =
                    Command.run("query " + flags, "--index", engine().server() + "/query-pair", "--dsl", request);
            assertThat(result.err()).contains("1 of the index's 2 shards did not answer");
            assertThat(result.code()).isEqualTo(3);
            assertThat(result.ids()).containsExactly("a");
        }
    }
}
