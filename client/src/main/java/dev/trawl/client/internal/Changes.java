package dev.trawl.client.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.ChangeKind;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Cluster;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.schemas.internal.Topic;
import dev.trawl.schemas.internal.TopicReader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Reads what one tracked search found. */
public final class Changes {
    /**
     * A listing's price at a time.
     *
     * @param change null for the sighting before any change
     */
    public record Price(
            Instant at,
            @Nullable ChangeKind change,
            @Nullable BigDecimal amount,
            Listing listing) {
        public String label() {
            return change == null ? "SEEN" : change.name();
        }
    }

    private final Cluster cluster;
    private final String track;

    /** Its runs whose statuses have not expired, the oldest first. */
    private final List<SearchStatus> runs;

    /** Each run that found a change, by id, and when it first did. Read on first use. */
    private @Nullable Map<String, Instant> changedAt;

    /** Throws {@link IllegalArgumentException} if nothing is tracked under the name. */
    public Changes(Cluster cluster, List<SearchStatus> statuses, String track) {
        this.cluster = cluster;
        this.track = track;
        runs = statuses.stream()
                .filter(status -> track.equals(status.getTrack()) && status.getState() != SearchState.REJECTED)
                .toList();
        if (runs.isEmpty() && changedAt().isEmpty()) {
            List<String> names = statuses.stream()
                    .map(SearchStatus::getTrack)
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList();
            throw new IllegalArgumentException("Nothing is tracked as \"" + track + "\". "
                    + (names.isEmpty() ? "Start with trawl search --track NAME." : Nearest.hint(track, names)));
        }
    }

    /** The last run that is over, or else the one in progress. Empty once their statuses have expired. */
    public Optional<SearchStatus> lastRun() {
        return runs.stream()
                .filter(run -> run.getState() != SearchState.RUNNING)
                .reduce((earlier, later) -> later)
                .or(() -> runs.stream().findFirst());
    }

    /**
     * Gives the changes since a time, or with null those of the last run, in no set order. Each comes with a number that
     * puts its run in order.
     */
    public void read(@Nullable Instant since, java.util.function.ObjIntConsumer<ListingChange> action) {
        if (since == null && lastRun().isPresent()) {
            String last = lastRun().get().getId();
            readAll(change -> {
                if (change.getSearchId().equals(last)) {
                    action.accept(change, 0);
                }
            });
            return;
        }
        Map<String, Integer> order = new HashMap<>();
        changedAt().entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .forEach(run -> order.put(run.getKey(), order.size()));
        readAll(change -> {
            int run = order.getOrDefault(change.getSearchId(), order.size());
            if (since == null ? run == order.size() - 1 : !change.getAt().isBefore(since)) {
                action.accept(change, run);
            }
        });
    }

    /** One listing's prices: the first that is known, and then one for each change to it. Empty if it was never seen. */
    public List<Price> prices(String id) {
        List<Price> prices = new ArrayList<>();
        readAll(change -> {
            if (change.getId().equals(id)) {
                if (prices.isEmpty() && change.getLastSeen() != null) {
                    prices.add(new Price(change.getLastSeen(), null, change.getOldPrice(), change.getListing()));
                }
                if (change.getChange() != ChangeKind.UPDATED) {
                    prices.add(
                            new Price(change.getAt(), change.getChange(), change.getNewPrice(), change.getListing()));
                }
            }
        });
        if (prices.isEmpty() && !runs.isEmpty()) {
            Set<String> searches = runs.stream().map(SearchStatus::getId).collect(Collectors.toSet());
            reading(() -> TopicReader.readKey(
                    cluster,
                    Topic.LISTINGS,
                    runs.get(runs.size() - 1).getSite() + ":" + id,
                    record -> Records.decode(cluster, record, Listing.class)
                            .filter(listing -> prices.isEmpty() && searches.contains(listing.getSearchId()))
                            .ifPresent(listing ->
                                    prices.add(new Price(listing.getFetchedAt(), null, listing.getPrice(), listing)))));
        }
        return prices;
    }

    private Map<String, Instant> changedAt() {
        if (changedAt == null) {
            Map<String, Instant> found = new HashMap<>();
            readAll(change -> found.putIfAbsent(change.getSearchId(), change.getAt()));
            changedAt = found;
        }
        return changedAt;
    }

    /** The changes to one listing come in order. */
    private void readAll(java.util.function.Consumer<ListingChange> action) {
        byte[] name = track.getBytes(UTF_8);
        reading(() -> TopicReader.readAll(cluster, Topic.LISTING_CHANGES, record -> {
            var header = record.headers().lastHeader(Topic.TRACK_HEADER);
            if (header != null && Arrays.equals(header.value(), name)) {
                Records.decode(cluster, record, ListingChange.class).ifPresent(action);
            }
        }));
    }

    private void reading(Runnable read) {
        try {
            read.run();
        } catch (KafkaException e) {
            throw Connection.explain(cluster, e);
        }
    }
}
