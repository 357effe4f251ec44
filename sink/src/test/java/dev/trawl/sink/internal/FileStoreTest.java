package dev.trawl.sink.internal;

import static dev.trawl.sink.internal.Samples.DEFAULTS;
import static dev.trawl.sink.internal.Samples.ID_AND_TITLE;
import static dev.trawl.sink.internal.SinkSamples.batch;
import static dev.trawl.sink.internal.SinkSamples.ids;
import static dev.trawl.sink.internal.SinkSamples.search;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Refusal;
import dev.trawl.sink.internal.feed.Search;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileStoreTest {
    private static final Search SHOP = search("s1", "shop", ID_AND_TITLE);

    @TempDir
    Path folder;

    private FileStore open(String name) throws OutputException {
        return FileStore.open(folder + "/" + name, null, DEFAULTS);
    }

    private static void write(FileStore store, Search search, String... ids) throws OutputException {
        store.write(batch(search, ids), refused -> assertThat(refused).isEmpty());
    }

    /** One run of a sink, from its start to a clean stop. */
    private void run(String name, Search search, String... ids) throws OutputException {
        try (FileStore store = open(name)) {
            write(store, search, ids);
        }
    }

    @Test
    void takesTheColumnsFromTheSearchWhenTheFirstListingHasNoPrice() throws Exception {
        Search search = search("s1", "shop", List.of(ID_AND_TITLE.get(0), Samples.column("price", ColumnType.MONEY)));
        Batch batch = batch(search, "a", "b");
        Listings.set(batch.listings().get(search).get(1).listing(), "price", new BigDecimal("12.5"));
        try (FileStore store = open("rows.csv")) {
            store.write(batch, refused -> {});
        }

        assertThat(Files.readString(folder.resolve("rows.csv"))).isEqualTo("id,price\r\na,\r\nb,12.50\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "tsv", "json", "jsonl", "xml", "avro", "csv.gz", "json.gz", "jsonl.gz", "xml.gz"})
    void leavesAValidFileWithOneHeaderAfterEachRunEvenWithNoListings(String ending) throws Exception {
        Path file = folder.resolve("rows." + ending);
        run("rows." + ending, search("empty", "shop", ID_AND_TITLE));
        assertThat(ids(file)).isEmpty();
        run("rows." + ending, SHOP, "a", "b", "a");
        assertThat(ids(file)).containsExactly("a", "b");
        run("rows." + ending, SHOP, "b", "c");
        run("rows." + ending, search("s2", "shop", ID_AND_TITLE), "a");
        assertThat(ids(file)).containsExactly("a", "b", "c", "a");
    }

    @Test
    void givesAnotherSiteOrOtherColumnsAFileOfTheirOwn() throws Exception {
        for (String name : List.of("rows.csv", "{site}.csv")) {
            run(name, SHOP, "a");
            run(name, search("s2", "mart", ID_AND_TITLE), "b");
            run(name, search("s3", "mart", ID_AND_TITLE.subList(0, 1)), "c");
            run(name, search("s4", "mart", ID_AND_TITLE), "d");
        }

        Map.of("rows", "a", "rows.mart", "bd", "rows.mart-2", "c", "shop", "a", "mart", "bd", "mart.2", "c")
                .forEach((name, ids) ->
                        assertThat(ids(folder.resolve(name + ".csv"))).containsExactly(ids.split("")));
    }

    @Test
    void fillsInNamesAndFoldersWithoutLeavingItsOwn() throws Exception {
        run("{site}/{id}-{time}.jsonl", search("../s", "..", ID_AND_TITLE), "a");

        assertThat(ids(folder.resolve("_./_._s-20260304T050607Z.jsonl"))).containsExactly("a");
    }

    @Test
    void startsANewFileWhenTheOldIsRotatedOrEmptied() throws Exception {
        Path file = folder.resolve("rows.json");
        try (FileStore store = open("rows.json")) {
            write(store, SHOP, "a");
            Files.move(file, folder.resolve("old.json"));
            write(store, SHOP, "a", "b");
        }
        assertThat(ids(folder.resolve("old.json"))).containsExactly("a");
        assertThat(ids(file)).containsExactly("b");
        Files.write(file, new byte[0]);
        run("rows.json", SHOP, "b", "c");
        assertThat(ids(file)).containsExactly("c");
    }

    @Test
    void neverWritesToAFileThatIsNotItsOwnOrWasEdited() throws Exception {
        Path theirs = Files.writeString(folder.resolve("shop.csv"), "precious");
        assertThatThrownBy(() -> open("shop.csv")).hasMessageContaining("no checkpoint");
        run("{site}.csv", SHOP, "a");
        assertThat(theirs).hasContent("precious");
        assertThat(ids(folder.resolve("shop.2.csv"))).containsExactly("a");

        run("rows.csv", SHOP, "a", "b");
        Path file = folder.resolve("rows.csv");
        String edited = Files.readString(file).replace("a,", "longer,");
        Files.writeString(file, edited);
        assertThatThrownBy(() -> open("rows.csv")).hasMessageContaining("has been changed");
        assertThat(Files.readString(file)).isEqualTo(edited);
    }

    @Test
    void cutsOffWhatFollowsItsCheckpointAndKeepsACopy() throws Exception {
        run("rows.csv", SHOP, "a");
        Files.writeString(folder.resolve("rows.csv"), "b,half a r", APPEND);
        run("rows.csv", SHOP, "b");

        assertThat(ids(folder.resolve("rows.csv"))).containsExactly("a", "b");
        assertThat(state("cut-"))
                .singleElement()
                .satisfies(cut -> assertThat(cut).hasContent("b,half a r"));
    }

    @Test
    void refusesASecondWriterOnlyWhileItRuns() throws Exception {
        try (FileStore fixed = open("rows.csv");
                FileStore patterned = open("{site}/all.csv")) {
            write(patterned, SHOP, "a");
            for (String name : List.of("rows.csv", "shop/all.csv")) {
                assertThatThrownBy(() -> open(name)).hasMessageContaining("a running sink writes it");
                assertThatThrownBy(() -> export(name)).hasMessageContaining("a running sink writes it");
            }
            write(fixed, SHOP, "a");
            export("other.csv");
        }
        export("rows.csv");
        assertThat(ids(folder.resolve("rows.csv"))).isEmpty();
    }

    private void export(String name) throws OutputException {
        Samples.export(List.of(Samples.file(folder.resolve(name))), ID_AND_TITLE, DEFAULTS);
    }

    @Test
    void refusesACheckpointOfAnotherClusterOrALaterVersion() throws Exception {
        run("rows.csv", SHOP, "a");
        try (FileStore store = open("rows.csv")) {
            assertThatThrownBy(() -> store.resumeIn(new Place("other", "listings", "t", Map.of())))
                    .hasMessageContaining("Check --bootstrap");
        }
        Files.writeString(state("checkpoint").get(0), "version=2");
        assertThatThrownBy(() -> open("rows.csv")).hasMessageContaining("has version 2");
    }

    @Test
    void forgetsAFinalSearchYetKnowsItsLateRepeats() throws Exception {
        try (FileStore store = open("rows.csv")) {
            write(store, SHOP, "a");
            store.caughtUp(id -> SHOP);
            assertThat(store.searchesInMemory()).isOne();
            store.caughtUp(id -> new Search("s1", "shop", Samples.NOW, ID_AND_TITLE, 9, true));
            assertThat(store.searchesInMemory()).isZero();
            write(store, SHOP, "a", "b");
            store.forgetAllBut(List.of(SHOP));
            assertThat(state("")).anyMatch(file -> file.getParent().endsWith("seen"));
            store.forgetAllBut(List.of());
            assertThat(state("")).noneMatch(file -> file.getParent().endsWith("seen"));
        }
        assertThat(ids(folder.resolve("rows.csv"))).containsExactly("a", "b");
    }

    @Test
    void keepsToASearchsLimitAcrossRestarts() throws Exception {
        Search limited = new Search("s1", "shop", Samples.NOW, ID_AND_TITLE, 2, false);
        run("rows.csv", limited, "a", "a");
        run("rows.csv", limited, "b", "c");

        assertThat(ids(folder.resolve("rows.csv"))).containsExactly("a", "b");
    }

    @Test
    void reportsARowThatItsFormatCannotHoldAndWritesTheRest() throws Exception {
        Search search = search("s1", "shop", List.of(ID_AND_TITLE.get(0), Samples.column("n", ColumnType.INTEGER)));
        Batch batch = batch(search, "a", "b");
        Listings.set(batch.listings().get(search).get(0).listing(), "n", "many");
        List<Refusal> refused = new ArrayList<>();
        try (FileStore store = open("rows.avro")) {
            store.write(batch, refused::addAll);
        }

        assertThat(refused)
                .singleElement()
                .extracting(Refusal::reason)
                .asString()
                .contains("search=s1", "integer");
        assertThat(ids(folder.resolve("rows.avro"))).containsExactly("b");
    }

    @Test
    void reportsTheRowsOfASearchWhoseIdMakesAnImpossibleNameAndGoesOn() throws Exception {
        Files.writeString(folder.resolve("notes"), "a file");
        List<Refusal> refused = new ArrayList<>();
        try (FileStore store = open("{id}/{id}{id}{id}.csv")) {
            store.write(batch(search("notes", "shop", ID_AND_TITLE), "a"), refused::addAll);
            store.write(batch(search("x".repeat(100), "shop", ID_AND_TITLE), "a"), refused::addAll);
            write(store, SHOP, "a");
        }

        assertThat(refused).hasSize(2).allMatch(refusal -> refusal.reason().contains("can have no file"));
        assertThat(ids(folder.resolve("s1/s1s1s1.csv"))).containsExactly("a");
    }

    private List<Path> state(String prefix) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(".trawl-sink"))) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .toList();
        }
    }
}
