package dev.trawl.producer.internal.tracker;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.ChangeKind;
import dev.trawl.schemas.FieldChange;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.internal.Digests;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.producer.KnownListing;
import dev.trawl.schemas.internal.producer.TrackState;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sets a run's listings against what its track knows of them, for the length of one step. */
record Comparison(String track, TrackState state, Table<KnownListing> table, Tracker.Effects effects, Instant now) {
    /** How long after its last sighting a removed listing can still come back as relisted, and not as new. */
    private static final Duration MEMORY = Duration.ofDays(365);

    /**
     * Only a run's first sighting of a listing counts.
     *
     * @param card what the results said of it, if its own page was read too
     */
    void see(Listing listing, @Nullable Listing card) {
        KnownListing known = known(listing.getId());
        if (known != null && known.getRun() == state.getRun()) {
            return;
        }
        state.setSeen(state.getSeen() + 1);
        KnownListing next = new KnownListing(
                state.getRun(), listing, state.getRules().getSiteDigest(), card == null ? null : digest(card), false);
        if (known == null) {
            emit(ChangeKind.NEW, null, listing, List.of());
        } else {
            boolean sameDefinition = known.getSiteDigest().equals(next.getSiteDigest());
            if (sameDefinition && known.getCard() != null && card == null) {
                // Its own page failed this time, which says only that it is still there.
                next = new KnownListing(
                        state.getRun(), known.getListing(), known.getSiteDigest(), known.getCard(), false);
            }
            // A listing that was read another way differs without having changed.
            boolean alike = sameDefinition && (known.getCard() == null) == (next.getCard() == null);
            compare(known, next.getListing(), alike ? state.getRules().getCompared() : List.of("price"));
        }
        table.put(key(listing.getId()), next);
    }

    private void compare(KnownListing known, Listing listing, List<String> names) {
        List<FieldChange> fields = new ArrayList<>();
        for (String name : names) {
            Object before = Listings.get(known.getListing(), name);
            Object after = Listings.get(listing, name);
            if (!Objects.equals(before, after)) {
                fields.add(new FieldChange(name, text(before), text(after)));
            }
        }
        if (known.getRemoved()) {
            emit(ChangeKind.RELISTED, known.getListing(), listing, fields);
        } else if (!fields.isEmpty()) {
            boolean price = fields.stream().anyMatch(field -> field.getName().equals("price"));
            emit(price ? ChangeKind.PRICE_CHANGED : ChangeKind.UPDATED, known.getListing(), listing, fields);
        }
    }

    /** The whole listing, if the results say of it just what they did when its own page was last read. */
    @Nullable
    Listing unchanged(Listing card) {
        KnownListing known = known(card.getId());
        if (known == null
                || known.getRemoved()
                || !known.getSiteDigest().equals(state.getRules().getSiteDigest())
                || !digest(card).equals(known.getCard())) {
            return null;
        }
        Listing listing = known.getListing();
        listing.setSearchId(card.getSearchId());
        listing.setRank(card.getRank());
        listing.setFetchedAt(card.getFetchedAt());
        for (String name : state.getRules().getIgnored()) {
            Object value = Listings.get(card, name);
            if (value != null) {
                Listings.set(listing, name, value);
            }
        }
        return listing;
    }

    /** For each known listing, after a run that saw all of its results. */
    void checkSeen(String key, KnownListing known) {
        if (known.getRun() < state.getFirstRun()
                || (known.getRemoved()
                        && known.getListing().getFetchedAt().plus(MEMORY).isBefore(now))) {
            table.delete(key);
        } else if (known.getRun() < state.getRun() && !known.getRemoved()) {
            known.setRemoved(true);
            table.put(key, known);
            emit(ChangeKind.REMOVED, known.getListing(), known.getListing(), List.of());
        }
    }

    private void emit(ChangeKind kind, @Nullable Listing before, Listing listing, List<FieldChange> fields) {
        if (!state.getBaselineSet()) {
            return;
        }
        state.getChanges().merge(kind.name(), 1L, Long::sum);
        effects.change(new ListingChange(
                track,
                requireNonNull(state.getSearchId()),
                listing.getSite(),
                listing.getId(),
                kind,
                now,
                before == null ? null : before.getFetchedAt(),
                before == null ? null : before.getPrice(),
                kind == ChangeKind.REMOVED ? null : listing.getPrice(),
                fields,
                listing));
    }

    private @Nullable KnownListing known(String id) {
        KnownListing known = table.get(key(id));
        return known == null || known.getRun() < state.getFirstRun() ? null : known;
    }

    private String key(String id) {
        return track + " " + id;
    }

    private String digest(Listing card) {
        return Digests.sha256(state.getRules().getCompared().stream()
                .map(name -> name + "=" + text(Listings.get(card, name)))
                .collect(Collectors.joining("\0")));
    }

    private static @Nullable String text(@Nullable Object cell) {
        if (cell instanceof List<?> items) {
            return items.stream().map(Comparison::text).collect(Collectors.joining("\n"));
        }
        return cell instanceof BigDecimal number ? number.toPlainString() : Objects.toString(cell, null);
    }
}
