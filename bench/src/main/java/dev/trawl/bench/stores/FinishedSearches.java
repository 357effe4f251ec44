package dev.trawl.bench.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Wait;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.Topics;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeader;

/** A broker that holds finished searches, for {@code trawl export} to read. Their listings are made up, not fetched. */
final class FinishedSearches {
    private final String bootstrap;

    FinishedSearches(Processes processes) throws Exception {
        int port = Processes.freePort();
        bootstrap = "127.0.0.1:" + port;
        Processes.Started broker = processes.trawl("broker --port " + port);
        Wait.until("the broker", () -> broker.output().contains("is running on"));
    }

    /** Publishes a search of the site homes, on topics of its own, and returns the command that exports it. */
    String add(int rows) {
        Cluster cluster = new Cluster(bootstrap, "rows" + rows + ".", Map.of());
        Topics.ensure(cluster, Topics.Layout.SINGLE, Wait.PATIENCE);
        List<Column> columns = new ArrayList<>(List.of(
                new Column("price", ColumnType.MONEY, false),
                new Column("bedrooms", ColumnType.INTEGER, false),
                new Column("latitude", ColumnType.DECIMAL, false),
                new Column("longitude", ColumnType.DECIMAL, false),
                new Column("fetched_at", ColumnType.TIMESTAMP, false)));
        List<String> texts = List.of(
                "url",
                "title",
                "currency",
                "address",
                "image",
                "property_type",
                "status",
                "agent",
                "tenure",
                "country");
        Stream.concat(Stream.of("id", "description"), texts.stream())
                .forEach(name -> columns.add(new Column(name, ColumnType.TEXT, false)));
        Instant now = Instant.now();
        try (Producer<String, byte[]> producer = cluster.producer(Map.of("batch.size", 1 << 18, "linger.ms", 20))) {
            for (int i = 0; i < rows; i++) {
                // Ids come in no order, as a site's do.
                String id = Long.toString(i * 48_271L % Integer.MAX_VALUE);
                Listing listing = Listings.blank("homes", now.plusMillis(i / 24));
                listing.setId(id);
                listing.setSearchId("s");
                listing.setRank(List.of(i));
                listing.setDescription(("A house with a garden, number " + id + ". ").repeat(7));
                listing.setBedrooms(i % 6);
                listing.setLatitude(50 + i % 1000 / 1000.0);
                listing.setLongitude(-3 - i % 999 / 1000.0);
                Listings.set(listing, "price", BigDecimal.valueOf(100_000 + i));
                texts.forEach(name -> Listings.set(listing, name, name + " of " + id));
                var unused = producer.send(new ProducerRecord<>(
                        cluster.name(Topic.LISTINGS),
                        null,
                        Listings.key(listing),
                        cluster.encode(Topic.LISTINGS, listing),
                        List.of(new RecordHeader(Topic.SEARCH_ID_HEADER, "s".getBytes(UTF_8)))));
            }
            SearchStatus status = SearchStatus.newBuilder()
                    .setId("s")
                    .setSite("homes")
                    .setState(SearchState.COMPLETE)
                    .setStartedAt(now)
                    .setUpdatedAt(now)
                    .setListings(rows)
                    .setColumns(columns)
                    .build();
            var unused = producer.send(new ProducerRecord<>(
                    cluster.name(Topic.SEARCH_STATUS), "s", cluster.encode(Topic.SEARCH_STATUS, status)));
        }
        return "export s --bootstrap " + bootstrap + " --topic-prefix " + cluster.prefix();
    }
}
