package dev.trawl.client;

import static java.util.Objects.requireNonNull;

import dev.trawl.client.internal.Connection;
import dev.trawl.client.internal.SearchFeed;
import dev.trawl.client.internal.Ticket;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A search that has been submitted. */
public final class Search {
    private static final Duration POLL = Duration.ofMillis(200);

    private final Connection connection;
    private final Ticket ticket;

    Search(Connection connection, Ticket ticket) {
        this.connection = connection;
        this.ticket = ticket;
    }

    public String id() {
        return ticket.id();
    }

    /** Its latest status, which is empty until the cluster has taken the search up. */
    public Optional<SearchStatus> status() {
        return connection.status(id());
    }

    /** Waits for its final status, whatever that is. */
    public SearchStatus await() {
        return await(status -> {});
    }

    /** Waits for its final status, passing on its progress meanwhile. */
    public SearchStatus await(Consumer<SearchStatus> progress) {
        try (SearchFeed feed = connection.follow(ticket, false, progress)) {
            while (!feed.isDone()) {
                feed.poll(POLL);
            }
            return requireNonNull(feed.status());
        }
    }

    /**
     * Its listings as they arrive, each once. Sort by {@link Listing#getRank()} for the site's order. After the last
     * listing, the stream throws {@link TrawlException} unless the search is complete.
     */
    public Stream<Listing> listings() {
        return stream(EnumSet.of(SearchState.COMPLETE));
    }

    /** The same, but a search that is partial or was cancelled ends the stream normally. */
    public Stream<Listing> availableListings() {
        return stream(EnumSet.of(SearchState.COMPLETE, SearchState.PARTIAL, SearchState.CANCELLED));
    }

    /** Stops it. The listings found so far stay. */
    public void cancel() {
        connection.cancel(id());
    }

    private Stream<Listing> stream(Set<SearchState> accepted) {
        SearchFeed feed = connection.follow(ticket, true, status -> {});
        return StreamSupport.stream(new DistinctListings(feed, accepted), false).onClose(feed::close);
    }
}
