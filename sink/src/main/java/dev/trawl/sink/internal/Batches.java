package dev.trawl.sink.internal;

import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.ListingFeed;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Search;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/** What one target of a sink is to store: a feed's listings, with each search held to its limit. */
final class Batches implements Limits.Source, AutoCloseable {
    private final Path spillFolder = Path.of(System.getProperty("java.io.tmpdir"));
    private final Cluster cluster;
    private final ListingFeed feed;
    private final Limits limits;
    private boolean releasing;

    /** The feed stays the caller's to close. */
    Batches(Cluster cluster, ListingFeed feed, @Nullable Place from) {
        this.cluster = cluster;
        this.feed = feed;
        boolean resumed = feed.seek(from);
        limits = new Limits(feed.place(), resumed, this, spillFolder, InstantSource.system());
    }

    /** Takes a fraction of a second, and may give null. */
    @Nullable
    Batch next() throws OutputException {
        try {
            Batch batch = limits.release();
            releasing = batch != null;
            if (releasing) {
                return batch;
            }
            batch = feed.next();
            return batch == null ? null : limits.hold(batch);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** As the feed's, but never 0 while a search is being released. */
    long lag() {
        return releasing ? Math.max(1, feed.lag()) : feed.lag();
    }

    @Override
    public @Nullable Search search(String id) {
        return feed.search(id);
    }

    @Override
    public Place end() {
        return feed.end();
    }

    @Override
    public Listing decode(byte[] value) {
        return cluster.decode(Listing.class, value);
    }

    @Override
    public void close() throws OutputException {
        try {
            limits.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private OutputException failure(IOException e) {
        return new OutputException("a temporary file in " + spillFolder, e);
    }
}
