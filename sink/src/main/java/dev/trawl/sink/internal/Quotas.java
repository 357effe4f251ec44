package dev.trawl.sink.internal;

import dev.trawl.schemas.internal.Meters;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds each search that has a {@code --max-listings} to it, on the way to a store. */
final class Quotas {
    /** How long a search that has ended may lack events, as it does when the topic has dropped some. */
    private static final Duration GRACE = Duration.ofMinutes(1);

    private static final class Quota {
        final Set<UUID> ids = new HashSet<>();
        long events;
        Instant lastActive = Instant.now();
    }

    private final Map<String, Quota> open = new HashMap<>();

    List<Sighting> admit(Search search, List<Sighting> sightings) {
        if (search.maxListings() == Long.MAX_VALUE) {
            return sightings;
        }
        Quota quota = open.computeIfAbsent(search.id(), id -> new Quota());
        quota.events += sightings.size();
        quota.lastActive = Instant.now();
        List<Sighting> admitted = new ArrayList<>();
        for (Sighting sighting : sightings) {
            UUID id = StateFolder.digest(sighting.listing().getId());
            if (quota.ids.size() < search.maxListings() || quota.ids.contains(id)) {
                quota.ids.add(id);
                admitted.add(sighting);
            }
        }
        Meters.dropped("max_listings", sightings.size() - admitted.size());
        return admitted;
    }

    /** Forgets the searches that are over, and returns whether none is left. */
    boolean settle(Function<String, @Nullable Search> latest, boolean caughtUp) {
        open.entrySet().removeIf(entry -> {
            Search search = latest.apply(entry.getKey());
            Quota quota = entry.getValue();
            if (search != null && !search.isFinal()) {
                quota.lastActive = Instant.now();
                return false;
            }
            return search == null
                    || quota.events >= search.events()
                    || (caughtUp && Instant.now().isAfter(quota.lastActive.plus(GRACE)));
        });
        return open.isEmpty();
    }
}
