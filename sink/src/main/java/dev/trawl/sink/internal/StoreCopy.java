package dev.trawl.sink.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Bookmark;
import dev.trawl.sink.internal.feed.DeadLetterBox;
import dev.trawl.sink.internal.feed.ListingFeed;
import dev.trawl.sink.internal.feed.Refusal;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sink.internal.store.Waiting;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Copies the listings topic into one store, for a long-running sink. For one thread. */
final class StoreCopy {
    private static final Logger LOG = LoggerFactory.getLogger(StoreCopy.class);
    private static final Duration REMINDER = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final Store store;
    private final ExportOptions options;
    private final Waiting waiting;
    private @Nullable Instant lastWarning;

    StoreCopy(Cluster cluster, Store store, ExportOptions options, BooleanSupplier stopping) {
        this.cluster = cluster;
        this.store = store;
        this.options = options;
        waiting = new Waiting(this::warn, stopping);
    }

    /** Returns when told to stop, or when the store has gone away. The next call starts from what was committed. */
    void copy(ListingFeed feed, Admin admin, DeadLetterBox deadLetters, boolean reportsGarbage, LongConsumer lag)
            throws OutputException {
        try {
            store.check();
            // Other fields make another target, which needs the earlier listings too.
            String target = StateFolder.digest(store.identity() + "\n" + String.join(",", options.fields()))
                    .toString();
            Bookmark bookmark = new Bookmark(admin, cluster.group(Sink.NAME + "-" + target));
            try (Batches batches = new Batches(cluster, feed, bookmark.read(feed.place()))) {
                LOG.info("Writing to {}, with offsets in the group {}", store.name(), bookmark.group());
                lastWarning = null;
                while (!waiting.stopping().getAsBoolean()) {
                    Batch batch = batches.next();
                    if (batch == null) {
                        continue;
                    }
                    deadLetters.send(write(batch));
                    if (reportsGarbage) {
                        deadLetters.send(batch.unusable());
                    }
                    bookmark.commit(batch.next());
                    lag.accept(batches.lag());
                }
            }
        } catch (Store.DownException e) {
            lag.accept(feed.lag());
            waiting.after(store, e);
        }
    }

    private List<Refusal> write(Batch batch) throws Store.DownException, OutputException {
        Map<Store.Shape, List<Sighting>> byShape = new LinkedHashMap<>();
        batch.listings()
                .forEach((search, sightings) -> byShape.computeIfAbsent(shape(search), unused -> new ArrayList<>())
                        .addAll(sightings));
        List<Refusal> refusals = new ArrayList<>();
        for (Map.Entry<Store.Shape, List<Sighting>> entry : byShape.entrySet()) {
            List<Sighting> sightings = entry.getValue();
            List<Store.Refused> refused = store.write(
                    entry.getKey(), sightings.stream().map(Sighting::listing).toList());
            for (Store.Refused refusal : refused) {
                Sighting sighting = sightings.get(refusal.index());
                refusals.add(new Refusal(sighting.source(), refusal.describe(store, sighting.listing())));
            }
            Meters.count("sink.rows", sightings.size() - refused.size());
        }
        return refusals;
    }

    /** A field that this search lacks is left out, so that what other searches stored in it stays. */
    private Store.Shape shape(Search search) {
        List<Column> columns = new ArrayList<>(options.fields().isEmpty() ? search.columns() : List.of());
        for (String field : options.fields()) {
            search.columns().stream()
                    .filter(column -> column.getName().equals(field))
                    .forEach(columns::add);
            if (field.equals("site") || field.equals("search_id")) {
                columns.add(new Column(field, ColumnType.TEXT, false));
            }
        }
        return new Store.Shape(search.site(), columns, search.locale());
    }

    private void warn(String message) {
        if (lastWarning == null || Instant.now().isAfter(lastWarning.plus(REMINDER))) {
            LOG.warn("{}", message);
            lastWarning = Instant.now();
        }
    }
}
