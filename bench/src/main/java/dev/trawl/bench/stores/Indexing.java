package dev.trawl.bench.stores;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.trawl.app.node.LocalNode;
import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Usage;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.index.IndexAddress;
import dev.trawl.schemas.internal.index.IndexClient;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.index.IndexStore;
import dev.trawl.sink.internal.store.Store;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes to a node like that of --index local, and reads from it. */
final class Indexing {
    private static final int BATCH = 2000;
    private static final int BATCHES = 30;
    private static final int SINGLES = 1000;
    private static final int GROWTH_MEGABYTES = 10;
    private static final String[] WORDS =
            "thatched cottage with gardens parking near the river quiet village detached house period views"
                    .split(" ", -1);
    private static final Store.Shape SHAPE = new Store.Shape(
            "homes",
            Stream.of("id", "url", "title", "description", "price", "bedrooms", "latitude", "longitude")
                    .map(name -> new Column(name, requireNonNull(Listings.TYPED_FIELDS.get(name)), false))
                    .toList(),
            "en-GB");

    private Indexing() {}

    /** The sink's bulk writes against one request for each document. */
    static void measure(Processes processes, Results results) throws Exception {
        IndexClient client = new LocalNode(processes.folder()).client();
        try (Store store = new IndexStore(client)) {
            bulk(store, 0, 5);
            List<JsonNode> documents = client.call("GET", "/listings/_search?size=" + SINGLES, null)
                    .findValues("_source");
            singly(client, documents, "warm");
            double single = singly(client, documents, "single");

            double before = liveMegabytes();
            double bulk = bulk(store, 5, BATCHES);
            double after = liveMegabytes();
            bulk(store, 0, 2);
            double merged = bulk(store, 2, 5);

            client.call("POST", "/listings/_refresh", null);
            int count =
                    client.call("GET", "/listings/_count", null).path("count").asInt();
            int expected = (5 + BATCHES) * BATCH + 2 * SINGLES;
            results.check("index: documents", "" + count, "" + expected, count == expected);
            results.note("index: one request each", Math.round(single) + " a second");
            results.note("index: bulk, new listings", Math.round(bulk) + " a second");
            results.note("index: bulk, listings seen before", Math.round(merged) + " a second");
            results.check(
                    "index: bulk against one each", Results.number(bulk / single), "at least 10", bulk >= 10 * single);
            results.check(
                    "index: live heap, before and after",
                    Results.number(before) + " and " + Results.number(after) + " MB",
                    "grows under " + GROWTH_MEGABYTES + " MB",
                    after - before < GROWTH_MEGABYTES);
        }
    }

    /** The whole of {@code trawl query --all}, at two sizes. */
    static void readAll(Processes processes, Results results) throws Exception {
        try (LocalNode node = new LocalNode(processes.folder());
                Store store = new IndexStore(node.client())) {
            bulk(store, 0, 50);
            Usage small = queryAll(processes, node, 50 * BATCH, results);
            bulk(store, 50, 150);
            Usage large = queryAll(processes, node, 200 * BATCH, results);
            SqlRates.checkFlat("query --all", small, large, results);
        }
    }

    private static Usage queryAll(Processes processes, LocalNode node, int rows, Results results) throws Exception {
        try (IndexClient client = new IndexClient(IndexAddress.parse(node.url() + "/listings"))) {
            client.call("POST", "/listings/_refresh", null);
        }
        Usage usage =
                Usage.of(processes, Processes.command("query --all -o all.jsonl --index " + node.url() + "/listings"));
        try (Stream<String> lines = Files.lines(processes.folder().resolve("all.jsonl"))) {
            long count = lines.count();
            results.check(
                    "query --all: rows",
                    count + " in " + Results.number(usage.seconds()) + " s",
                    "" + rows,
                    count == rows);
        }
        return usage;
    }

    /** The cheapest single request there is: a plain put, with no look at the mapping and no merge. */
    private static double singly(IndexClient client, List<JsonNode> documents, String prefix) throws IOException {
        long start = System.nanoTime();
        for (int i = 0; i < documents.size(); i++) {
            client.call("PUT", "/listings/_doc/" + prefix + i, documents.get(i));
        }
        return documents.size() * 1e9 / (System.nanoTime() - start);
    }

    private static double bulk(Store store, int first, int batches) throws Store.DownException, OutputException {
        long nanos = 0;
        for (int batch = first; batch < first + batches; batch++) {
            List<Listing> listings = IntStream.range(batch * BATCH, (batch + 1) * BATCH)
                    .mapToObj(Indexing::listing)
                    .toList();
            long start = System.nanoTime();
            List<Store.Refused> refused = store.write(SHAPE, listings);
            nanos += System.nanoTime() - start;
            if (!refused.isEmpty()) {
                throw new IllegalStateException(refused.get(0).reason());
            }
        }
        return batches * BATCH * 1e9 / nanos;
    }

    private static Listing listing(int number) {
        Random random = new Random(number);
        Listing listing = Listings.blank(SHAPE.site(), Instant.now());
        listing.setId(Integer.toString(number));
        listing.setUrl("https://homes.example/" + number);
        listing.setTitle(words(random, 5));
        listing.setDescription(words(random, 30));
        listing.setPrice(BigDecimal.valueOf(100_000 + random.nextInt(900_000)));
        listing.setBedrooms(1 + random.nextInt(6));
        listing.setLatitude(50 + random.nextDouble());
        listing.setLongitude(-3 - random.nextDouble());
        return listing;
    }

    private static String words(Random random, int count) {
        return random.ints(count, 0, WORDS.length).mapToObj(i -> WORDS[i]).collect(Collectors.joining(" "));
    }

    private static double liveMegabytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}
