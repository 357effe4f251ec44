package dev.trawl.client;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.trawl.client.internal.SearchFeed;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.Consumer;

/** A search's listing events without the repeats. It keeps every id that it has given. */
final class DistinctListings extends Spliterators.AbstractSpliterator<Listing> {
    private static final Duration POLL = Duration.ofMillis(200);

    private final SearchFeed feed;
    private final Set<SearchState> accepted;
    private final Set<String> given = new HashSet<>();
    private final Deque<Listing> waiting = new ArrayDeque<>();

    DistinctListings(SearchFeed feed, Set<SearchState> accepted) {
        super(Long.MAX_VALUE, ORDERED | NONNULL | DISTINCT);
        this.feed = feed;
        this.accepted = accepted;
    }

    @Override
    public boolean tryAdvance(Consumer<? super Listing> action) {
        while (!waiting.isEmpty() || !feed.isDone()) {
            SearchStatus status = feed.status();
            // The status has the limit, so nothing is given before it.
            if (waiting.isEmpty() || status == null) {
                waiting.addAll(feed.poll(POLL));
                continue;
            }
            Listing listing = waiting.remove();
            if (given.size() < requireNonNullElse(status.getMaxListings(), Long.MAX_VALUE)
                    && given.add(listing.getId())) {
                action.accept(listing);
                return true;
            }
        }
        feed.close();
        SearchStatus status = requireNonNull(feed.status());
        if (!accepted.contains(status.getState())) {
            throw new TrawlException("Search " + status.getId() + " ended " + status.getState() + ". " + why(status));
        }
        return false;
    }

    private static String why(SearchStatus status) {
        String reason = status.getReason();
        return reason != null
                ? reason
                : status.getPagesFailed() + " of its " + status.getPagesTotal()
                        + " pages failed. await() lists them, and availableListings() gives the rest.";
    }
}
