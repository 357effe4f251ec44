package dev.trawl.sink.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** The events of one limited search, kept until its first listings by rank are known. */
final class HeldSearch implements Closeable {
    /** Small, since many searches may be held at once. */
    private static final int MEMORY_BYTES = 512 << 10;

    private final Search search;
    private final RankedRows rows;
    private RankedRows.@Nullable Cursor first;
    private long events;
    private long given;

    HeldSearch(Search search, Path spillFolder) {
        this.search = search;
        rows = new RankedRows(spillFolder, MEMORY_BYTES);
    }

    Search search() {
        return search;
    }

    long events() {
        return events;
    }

    /** It keeps the record itself, which a dead letter would need. */
    void add(Sighting sighting) throws IOException {
        ConsumerRecord<String, byte[]> source = sighting.source();
        byte[] position = ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
                .putInt(source.partition())
                .putLong(source.offset())
                .array();
        byte[] key = requireNonNullElse(source.key(), "").getBytes(UTF_8);
        rows.add(
                sighting.listing().getId(), sighting.listing().getRank(), new byte[][] {position, key, source.value()});
        events++;
    }

    /** The next batch of those within the limit, or none after the last. Nothing may be added afterwards. */
    List<Sighting> take(String topic, Function<byte[], Listing> decoder) throws IOException {
        if (first == null) {
            first = rows.first(search.maxListings());
        }
        List<Sighting> sightings = new ArrayList<>();
        for (long bytes = 0; bytes < Batch.MAX_BYTES && sightings.size() < Batch.MAX_RECORDS; ) {
            ByteBuffer row = first.next();
            if (row == null) {
                break;
            }
            ByteBuffer position = ByteBuffer.wrap(part(row));
            String key = new String(part(row), UTF_8);
            byte[] value = part(row);
            bytes += value.length;
            sightings.add(new Sighting(
                    decoder.apply(value),
                    new ConsumerRecord<>(topic, position.getInt(), position.getLong(), key, value)));
        }
        given += sightings.size();
        if (sightings.isEmpty()) {
            Meters.count("sink.repeats", first.repeats());
            Meters.dropped("max_listings", events - first.repeats() - given);
        }
        return sightings;
    }

    private static byte[] part(ByteBuffer row) {
        byte[] part = new byte[row.getInt()];
        row.get(part);
        return part;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
