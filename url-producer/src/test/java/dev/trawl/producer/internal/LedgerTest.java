package dev.trawl.producer.internal;

import static dev.trawl.producer.internal.Simulation.done;
import static dev.trawl.producer.internal.Simulation.follow;
import static dev.trawl.producer.internal.Simulation.problem;
import static dev.trawl.producer.internal.Simulation.urls;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.producer.internal.ledger.Caps;
import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageFailure;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.Listings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LedgerTest {
    private static final String START = "http://a.test/p0";

    private final Simulation world = new Simulation();

    private static Link[] nextPages(int last) {
        return IntStream.rangeClosed(2, last)
                .mapToObj(n -> new Link("http://a.test/page" + n, "search", LinkRole.NEXT, n, true, null))
                .toArray(Link[]::new);
    }

    private static Link detail(String url, String id) {
        Listing carried = Listings.blank("rightmove", Instant.EPOCH);
        carried.setId(id);
        return new Link(url, "search", LinkRole.DETAIL, 0, false, carried);
    }

    private void startLeadsTo(Link... links) {
        world.site = page -> page.getUrl().equals(START) ? done(page, 10, links) : done(page, 10);
    }

    @Test
    void waitsForASlowStartPageAndAllThatItLinksTo() {
        startLeadsTo(nextPages(6));
        world.latencyMs = page -> page.getUrl().equals(START) ? 10_000L : 20L;
        world.submit("s", List.of(START), request -> {});

        assertThat(world.finish("s").getPagesDone()).isEqualTo(6);
        assertThat(world.published)
                .filteredOn(status -> status.getState() != SearchState.RUNNING)
                .hasSize(1);
    }

    @Test
    void fetchesNoPagePastTheLimitOfEachStartUrl() {
        startLeadsTo(nextPages(42));
        world.submit("s", urls("a.test", 2), request -> request.setPages(3));

        assertThat(world.finish("s").getDropped()).containsEntry("pages", 39L);
        assertThat(world.sentUrls())
                .containsExactlyInAnyOrder(START, "http://a.test/p1", "http://a.test/page2", "http://a.test/page3");
    }

    @Test
    void appliesTheLimitAfterDroppingRepeats() {
        startLeadsTo(
                follow(START, 0),
                follow("http://a.test/x", 1),
                follow("http://A.test:80/x", 2),
                follow("http://a.test/y", 3));
        world.submit("s", List.of(START), request -> request.setPages(3));

        world.finish("s");
        assertThat(world.sentUrls()).containsExactly(START, "http://a.test/x", "http://a.test/y");
    }

    @Test
    void doesNotCountALookUpAsAResultPage() {
        startLeadsTo(new Link("http://a.test/real", "search", LinkRole.INSTEAD, 1, true, null));
        world.submit("s", List.of(START), request -> request.setPages(1));

        assertThat(world.finish("s").getPagesDone()).isEqualTo(2);
        assertThat(world.sent.get(1).page().getRank()).containsExactly(0, 1);
    }

    @Test
    void keepsToTheSitesHostsAndTheDepth() {
        world.site = page -> done(page, 1, follow(page.getUrl() + "x", 0), follow("http://other.test/", 1));
        world.submit("s", List.of(START), request -> request.setMaxDepth(2));

        assertThat(world.finish("s").getDropped()).containsOnly(Map.entry("off_site", 3L), Map.entry("max_depth", 1L));
        assertThat(world.sent.get(2).page().getRank()).containsExactly(0, 1, 0, 1, 0, 1);
    }

    @Test
    void isPartialWhenOnePageFails() {
        world.site = page ->
                page.getUrl().endsWith("/p7") ? problem(page, PageResult.FAILED, Cause.SERVER_ERROR) : done(page, 2);
        world.submit("s", urls("a.test", 20), request -> {});

        SearchStatus status = world.finish("s");
        assertThat(status.getState()).isEqualTo(SearchState.PARTIAL);
        assertThat(List.of(status.getPagesDone(), status.getPagesFailed(), status.getListings()))
                .containsExactly(19L, 1L, 38L);
        assertThat(status.getFailures()).extracting(PageFailure::getUrl).containsExactly("http://a.test/p7");
    }

    @Test
    void failsWhenRobotsTxtForbidsTheOnlyPage() {
        world.site = page -> problem(page, PageResult.SKIPPED, Cause.ROBOTS_DISALLOWED);
        world.submit("s", List.of(START), request -> {});

        SearchStatus status = world.finish("s");
        assertThat(status.getState()).isEqualTo(SearchState.FAILED);
        assertThat(status.getReason()).isEqualTo(START + " was skipped: it broke");
    }

    @Test
    void isCompleteWhenThereAreTrulyNoResults() {
        world.site = page -> done(page, 0);
        world.submit("s", List.of(START), request -> {});

        assertThat(world.finish("s").getState()).isEqualTo(SearchState.COMPLETE);
    }

    @Test
    void rejectsABadRequestWithTheReason() {
        world.submit("s", List.of(), request -> request.setFilters(Map.of("min_bed", "2")));

        assertThat(world.statuses.get("s").getState()).isEqualTo(SearchState.REJECTED);
        assertThat(world.statuses.get("s").getReason()).contains("min-beds");
    }

    @Test
    void takesTheSameIdTwiceAsOneSearch() {
        world.submit("s", List.of(START), request -> {});
        world.finish("s");
        world.submit("s", urls("a.test", 5), request -> {});
        world.run(1000);

        assertThat(world.sent).hasSize(1);
    }

    @Test
    void sendsARedirectToAnotherOfTheSitesHostsWithoutTheHeaders() {
        world.site = page -> {
            PageOutcome moved = problem(page, PageResult.RETRY, Cause.MOVED);
            moved.getProblem().setLocation(page.getUrl().equals(START) ? "http://b.test/new" : "http://other.test/");
            return page.getUrl().endsWith("/new") ? done(page, 1) : moved;
        };
        world.submit("s", List.of(START, "http://b.test/away"), request -> request.setHeaders(Map.of("X-Key", "k")));

        SearchStatus status = world.finish("s");
        assertThat(world.sentUrls()).containsExactlyInAnyOrder(START, "http://b.test/away", "http://b.test/new");
        assertThat(world.sent.get(0).page().getFetch().getHeaders()).containsKey("X-Key");
        assertThat(world.sent.get(2).page().getFetch().getHeaders()).isEmpty();
        assertThat(status.getFailures()).extracting(PageFailure::getCause).containsExactly(Cause.OFF_SITE);
        assertThat(status.getPagesSkipped()).isEqualTo(1);
    }

    @Test
    void losesNoListingWhoseOwnPageIsNotRead() {
        Link[] links = {
            detail("http://a.test/1", "1"),
            detail("http://a.test/1", "1"),
            detail("http://a.test/1", "twin"),
            detail("http://other.test/", "away")
        };
        world.site = page ->
                page.getCarried() == null ? done(page, 0, links) : problem(page, PageResult.FAILED, Cause.NOT_FOUND);
        world.submit("s", List.of(START), request -> {});

        SearchStatus status = world.finish("s");
        assertThat(world.listings).extracting(Listing::getId).containsExactlyInAnyOrder("1", "twin", "away");
        assertThat(status.getListings()).isEqualTo(3);
        assertThat(status.getState()).isEqualTo(SearchState.PARTIAL);
    }

    @Test
    void stopsOnceItHasEnoughListings() {
        startLeadsTo(nextPages(42));
        world.submit("s", List.of(START), request -> {
            request.setRate(1.0);
            request.setMaxListings(25L);
        });

        assertThat(world.finish("s").getState()).isEqualTo(SearchState.COMPLETE);
        assertThat(world.sentUrls()).containsExactly(START, "http://a.test/page2", "http://a.test/page3");
    }

    @Test
    void isPartialWhenTimeRunsOutEvenIfAPageNeverComesBack() {
        world.latencyMs = page -> page.getUrl().endsWith("/p1") ? 1_000_000L : 20L;
        world.submit("s", urls("a.test", 100), request -> {
            request.setRate(1.0);
            request.setTimeoutMs(5000L);
        });

        SearchStatus status = world.finish("s");
        assertThat(status.getState()).isEqualTo(SearchState.PARTIAL);
        assertThat(status.getReason()).contains("--timeout");
        assertThat(status.getPagesDone() + status.getPagesSkipped()).isEqualTo(100);
        assertThat(world.now).isLessThan(9000);
    }

    @Test
    void lowersARequestToTheOperatorsCapsAndSaysSo() {
        world.caps = new Caps(2.0, 1, 5L);
        world.restart();
        world.submit("s", urls("a.test", 9), request -> request.setConcurrency(8));
        world.submit("small", urls("b.test", 5), request -> request.setRate(1.0));

        SearchStatus status = world.finish("s");
        assertThat(status.getState()).isEqualTo(SearchState.PARTIAL);
        assertThat(status.getReason()).contains("allows a search 5 pages");
        assertThat(status.getWarnings()).hasSize(2);
        assertThat(world.times("a.test")).hasSize(5).last().matches(time -> time >= 2000);
        assertThat(world.sent).allMatch(sent -> sent.page().getLanes() == 1);
        assertThat(world.finish("small").getState()).isEqualTo(SearchState.COMPLETE);
    }

    @Test
    void failsASearchWhoseOutcomeCannotBeApplied() {
        startLeadsTo(follow("not a URL", 0));
        world.submit("s", List.of(START), request -> {});

        assertThat(world.finish("s").getState()).isEqualTo(SearchState.FAILED);
    }

    @Test
    void countsThePagesThatWaitAcrossARestart() {
        world.submit("s", urls("a.test", 500), request -> request.setRate(10.0));
        world.run(1000);
        world.restart();
        world.run(1000);

        assertThat(world.waiting()).isEqualTo(500 - world.sent.size());
    }

    @Test
    void sendsNothingMoreOnceCancelled() {
        world.submit("s", urls("a.test", 1000), request -> request.setRate(10.0));
        world.run(1000);
        world.cancel("s");
        int before = world.sent.size();
        world.run(5000);

        assertThat(world.statuses.get("s").getState()).isEqualTo(SearchState.CANCELLED);
        assertThat(world.sent).hasSize(before);
    }

    @Test
    void forgetsEverythingAboutALargeSearchInTime() {
        world.submit("s", urls("a.test", 6000), request -> request.setRate(1.0));
        world.run(100);
        world.cancel("s");
        world.run(2000);
        world.now += Duration.ofHours(1).toMillis();
        world.run(5000);
        assertThat(world.storedEntries()).isEqualTo(1);

        world.now += Duration.ofDays(31).toMillis();
        world.run(100);
        assertThat(world.storedEntries()).isZero();
        assertThat(world.statuses).isEmpty();
    }

    /** Random sites with faults, doubled outcomes and restarts: every page that can be reached ends exactly once. */
    @Property(tries = 60)
    void endsEveryPageExactlyOnce(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(40);
        List<String> urls = IntStream.range(0, size)
                .mapToObj(i -> "http://h" + i % 3 + ".test/" + i)
                .toList();
        Map<String, List<String>> graph = new HashMap<>();
        urls.forEach(url -> graph.put(
                url, random.ints(random.nextInt(5), 0, size).mapToObj(urls::get).toList()));
        Set<String> broken = urls.stream().filter(url -> random.nextInt(8) == 0).collect(Collectors.toSet());
        Simulation simulation = new Simulation();
        simulation.copies = 1 + random.nextInt(3);
        simulation.latencyMs = page -> (long) random.nextInt(300);
        List<Cause> passing = List.of(Cause.SERVER_ERROR, Cause.THROTTLED, Cause.HELD, Cause.TIMEOUT);
        simulation.site = page -> {
            if (page.getAttempt() < 3 && random.nextInt(5) == 0) {
                return problem(page, PageResult.RETRY, passing.get(random.nextInt(passing.size())));
            }
            return broken.contains(page.getUrl())
                    ? problem(page, PageResult.FAILED, Cause.NOT_FOUND)
                    : done(
                            page,
                            2,
                            graph.get(page.getUrl()).stream()
                                    .map(url -> follow(url, 0))
                                    .toArray(Link[]::new));
        };
        List<String> starts = urls.subList(0, Math.min(3, size));
        simulation.submit("s", starts, request -> request.setConcurrency(1 + random.nextInt(4)));
        for (int i = 0; i < 5; i++) {
            simulation.run(random.nextInt(400));
            simulation.restart();
        }
        SearchStatus status = simulation.finish("s");

        Set<String> reachable = new HashSet<>();
        for (Deque<String> open = new ArrayDeque<>(starts); !open.isEmpty(); ) {
            String url = open.remove();
            if (reachable.add(url) && !broken.contains(url)) {
                open.addAll(graph.get(url));
            }
        }
        long failed = reachable.stream().filter(broken::contains).count();
        assertThat(simulation.outcomes)
                .filteredOn(outcome -> outcome.getResult() != PageResult.RETRY)
                .extracting(outcome -> outcome.getPage().getUrl())
                .containsExactlyInAnyOrderElementsOf(reachable);
        assertThat(status.getPagesFailed()).isEqualTo(failed);
        assertThat(status.getListings()).isEqualTo(2 * (reachable.size() - failed));
    }
}
