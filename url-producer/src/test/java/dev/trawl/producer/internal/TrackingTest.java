package dev.trawl.producer.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.FieldChange;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.producer.PageRead;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Runs of a site whose pages each hold ten homes, and one featured again. */
class TrackingTest {
    private static final String START = "http://a.test/0";

    private record Home(int price, String title) {}

    private final Simulation world = new Simulation();
    private final TreeMap<Integer, Home> market = new TreeMap<>();
    private int brokenPage = -1;
    private int runs;

    TrackingTest() {
        IntStream.range(0, 35).forEach(id -> market.put(id, new Home(100, "Home")));
        world.trackedSite = this::answer;
    }

    private PageRead answer(PageUrl page) {
        int number = Integer.parseInt(page.getUrl().substring(page.getUrl().lastIndexOf('/') + 1));
        if (number == brokenPage) {
            return new PageRead(
                    Simulation.problem(page, PageResult.FAILED, Cause.NOT_FOUND), List.of(), null, null, Instant.EPOCH);
        }
        List<Listing> listings = new ArrayList<>();
        Stream.concat(
                        market.keySet().stream().limit(1),
                        market.keySet().stream().skip(10L * number).limit(10))
                .forEach(id -> {
                    Listing listing = Listings.blank("rightmove", Instant.EPOCH);
                    listing.setId(id.toString());
                    listing.setTitle(market.get(id).title);
                    Listings.set(listing, "price", BigDecimal.valueOf(market.get(id).price));
                    Listings.set(listing, "featured", listings.isEmpty());
                    listing.setRank(List.of(listings.size()));
                    listings.add(listing);
                });
        Link[] next = market.size() > 10 * (number + 1)
                ? new Link[] {new Link("http://a.test/" + (number + 1), "search", LinkRole.NEXT, number + 2, true, null)
                }
                : new Link[0];
        String tag = listings + " " + next.length;
        Instant now = Instant.ofEpochMilli(world.now);
        if (tag.equals(page.getEtag())) {
            PageOutcome unchanged = Simulation.done(page, 0);
            unchanged.setUnchanged(true);
            return new PageRead(unchanged, List.of(), null, null, now);
        }
        return new PageRead(Simulation.done(page, listings.size(), next), listings, tag, null, now);
    }

    private String start(Consumer<SearchRequest> settings) {
        world.changes.clear();
        world.listings.clear();
        String id = "run-" + ++runs;
        world.submit(id, List.of(START), settings.andThen(request -> request.setTrack("homes")));
        return id;
    }

    private SearchStatus run(Consumer<SearchRequest> settings) {
        return world.finish(start(settings));
    }

    private List<String> changes() {
        return world.changes.stream()
                .map(change -> change.getChange() + " " + change.getId())
                .toList();
    }

    @Property(tries = 30)
    void reportsEachChangeOnceAcrossRestartsAndFailedPages(@ForAll long seed) {
        TrackingTest test = new TrackingTest();
        Random random = new Random(seed);
        assertThat(test.run(request -> {}).getChanges()).isNull();
        assertThat(test.changes()).isEmpty();
        Map<Integer, Home> known = new HashMap<>(test.market);
        Set<Integer> removed = new HashSet<>();
        for (int day = 0; day < 8; day++) {
            for (int i = random.nextInt(6); i > 0; i--) {
                int id = 1 + random.nextInt(45);
                if (random.nextInt(3) == 0) {
                    test.market.remove(id);
                } else {
                    test.market.put(id, new Home(100 + random.nextInt(2), random.nextBoolean() ? "Home" : "House"));
                }
            }
            test.brokenPage = random.nextInt(4) == 0 ? 1 : -1;
            List<Integer> seen = test.market.keySet().stream()
                    .limit(test.brokenPage < 0 ? 99 : 10)
                    .toList();
            List<String> expected = new ArrayList<>();
            for (int id : seen) {
                Home now = test.market.get(id);
                Home before = known.put(id, now);
                if (before == null || removed.contains(id)) {
                    expected.add((removed.remove(id) ? "RELISTED " : "NEW ") + id);
                } else if (!now.equals(before)) {
                    expected.add((now.price == before.price ? "UPDATED " : "PRICE_CHANGED ") + id);
                }
            }
            for (int id : known.keySet()) {
                if (test.brokenPage < 0 && !seen.contains(id) && removed.add(id)) {
                    expected.add("REMOVED " + id);
                }
            }

            String id = test.start(request -> {});
            while (test.world.statuses.get(id).getState() == SearchState.RUNNING) {
                test.world.run(10);
                test.world.restart();
                assertThat(test.world.now).isLessThan(3_600_000);
            }

            assertThat(test.changes()).containsExactlyInAnyOrderElementsOf(expected);
            assertThat(test.world.listings.stream()
                            .map(listing -> Integer.valueOf(listing.getId()))
                            .distinct())
                    .containsExactlyElementsOf(seen);
            assertThat(test.world.listings)
                    .hasSize((int) test.world.statuses.get(id).getListings())
                    .allMatch(listing -> listing.getSearchId().equals(id));
        }
    }

    @Test
    void keepsAnUnchangedPagesListingsAndLinks() {
        run(request -> {});
        market.put(34, new Home(90, "Cottage"));

        SearchStatus status = run(request -> {});

        assertThat(status.getPagesUnchanged()).isEqualTo(3);
        assertThat(status.getChanges()).isEqualTo(Map.of("PRICE_CHANGED", 1L));
        assertThat(world.changes.get(0).getFields())
                .containsExactly(new FieldChange("title", "Home", "Cottage"), new FieldChange("price", "100", "90"));
        assertThat(world.listings)
                .hasSize(39)
                .last()
                .extracting(Listing::getRank)
                .isEqualTo(List.of(0, 4, 5));
    }

    @Test
    void removesNothingAfterALimitOrACancel() {
        run(request -> {});
        market.remove(3);

        assertThat(run(request -> request.setPages(2)).getWarnings())
                .singleElement()
                .asString()
                .contains("removed", "--pages");
        assertThat(changes()).isEmpty();
        String id = start(request -> {});
        world.run(40);
        world.cancel(id);
        assertThat(world.finish(id).getState()).isEqualTo(SearchState.CANCELLED);
        assertThat(changes()).isEmpty();
        run(request -> {});
        assertThat(changes()).containsExactly("REMOVED 3");
    }

    @Test
    void refusesOtherFiltersOrASecondRunAndStartsAfreshWhenAsked() {
        String first = start(request -> {});
        assertThat(run(request -> {}).getReason()).contains(first, "still running");
        world.finish(first);
        world.sent.clear();
        Consumer<SearchRequest> other = request -> request.setUrls(List.of("http://a.test/3"));

        SearchStatus refused = run(other);

        assertThat(refused.getState()).isEqualTo(SearchState.REJECTED);
        assertThat(refused.getReason()).contains("--afresh");
        assertThat(world.sent).isEmpty();
        assertThat(run(other.andThen(request -> request.setAfresh(true))).getChanges())
                .isNull();
        assertThat(run(other).getChanges()).isEmpty();
    }

    @Test
    void repeatsOnScheduleAcrossRestartsWithNoOverlapUntilRemoved() {
        // A run takes 3 s, and one is due every 2 s.
        world.latencyMs = page -> 3000L;
        world.submit("often", List.of(START), request -> request.setEveryMs(2000L));
        for (int i = 0; i < 10; i++) {
            world.run(1000);
            world.restart();
            assertThat(world.statuses.values())
                    .filteredOn(status -> status.getState() == SearchState.RUNNING)
                    .hasSizeLessThan(2);
        }
        assertThat(world.listed.get("often").getRuns()).isEqualTo(4);

        world.cancel("often");
        world.run(20_000);

        assertThat(world.listed).isEmpty();
        assertThat(world.statuses.values()).hasSize(4).allMatch(status -> status.getState() == SearchState.COMPLETE);
    }
}
