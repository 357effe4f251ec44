package dev.trawl.producer.internal;

import static dev.trawl.producer.internal.Simulation.done;
import static dev.trawl.producer.internal.Simulation.problem;
import static dev.trawl.producer.internal.Simulation.urls;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageResult;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.internal.Problems;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HostSchedulerTest {
    private final Simulation world = new Simulation();

    private static List<Long> gaps(List<Long> times) {
        return IntStream.range(1, times.size())
                .mapToObj(i -> times.get(i) - times.get(i - 1))
                .toList();
    }

    private static PageOutcome throttled(PageUrl page, PageResult result, Long retryAfterMs) {
        PageOutcome outcome = problem(page, result, Cause.THROTTLED);
        outcome.getProblem().setRetryAfterMs(retryAfterMs);
        return outcome;
    }

    @Test
    void givesANewHostOnePageUntilItsRobotsTxtIsKnown() {
        world.latencyMs = page -> 1000L;
        world.submit("s", urls("a.test", 50), request -> request.setConcurrency(8));
        world.run(900);
        assertThat(world.sent).hasSize(1);

        world.run(200);
        assertThat(world.sent).extracting(sent -> sent.page().getLane()).contains(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void usesOneLaneUnderACrawlDelay() {
        world.site = page -> {
            PageOutcome outcome = done(page, 1);
            outcome.setCrawlDelayMs(3000L);
            return outcome;
        };
        world.submit("s", urls("a.test", 5), request -> request.setConcurrency(8));

        assertThat(world.finish("s").getWarnings()).singleElement().asString().contains("3 s between requests");
        assertThat(gaps(world.times("a.test"))).allMatch(gap -> gap >= 3000);
        assertThat(world.sent).allMatch(sent -> sent.page().getLane() == 0);
    }

    @Test
    void holdsTwoSearchesToTheStricterRateAndLetsThemTakeTurns() {
        world.submit("big", urls("a.test", 100), request -> request.setRate(50.0));
        world.submit("small", urls("a.test", 5), request -> request.setRate(2.0));
        world.finish("small");

        assertThat(gaps(world.times("a.test")).subList(0, 9)).allMatch(gap -> gap >= 490);
        assertThat(world.statuses.get("big").getPagesDone()).isLessThan(8);
    }

    @Test
    void letsOtherHostsGoOnWhileOneIsToldToWait() {
        world.site = page -> page.getHost().equals("a.test") && world.now < 100
                ? throttled(page, PageResult.RETRY, 30_000L)
                : done(page, 1);
        world.submit(
                "s",
                Stream.concat(urls("a.test", 5).stream(), urls("b.test", 5).stream())
                        .toList(),
                request -> {});

        assertThat(world.finish("s").getPagesDone()).isEqualTo(10);
        assertThat(world.times("a.test").get(1)).isGreaterThanOrEqualTo(30_000);
        assertThat(world.times("b.test")).allMatch(time -> time < 1000);
    }

    @Test
    void findsThePaceOfAHostThatOnlySays429() {
        world.site = page -> world.sent.stream()
                                .filter(sent -> sent.atMs() > world.now - 1000)
                                .count()
                        > 2
                ? throttled(page, PageResult.RETRY, null)
                : done(page, 1);
        world.submit("s", urls("a.test", 100), request -> request.setConcurrency(4));

        assertThat(world.finish("s").getPagesDone()).isEqualTo(100);
        assertThat(world.sent.size()).isLessThan(125);
        assertThat(world.now).isLessThan(100_000);
    }

    @Test
    void givesUpAtOnceWhenToldToStayAwayForADay() {
        world.site =
                page -> throttled(page, PageResult.RETRY, Duration.ofDays(1).toMillis());
        world.submit("s", urls("a.test", 5), request -> {});
        assertThat(world.finish("s").getReason()).contains("stay away until 1970-01-02");

        world.submit("again", urls("a.test", 5), request -> {});
        assertThat(world.finish("again").getState()).isEqualTo(SearchState.FAILED);
        assertThat(world.sent).hasSize(1);
    }

    @Test
    void backsOffLongerAfterEachFault() {
        world.latencyMs = page -> 0L;
        world.site = page -> page.getFaults() < 3 ? problem(page, PageResult.RETRY, Cause.SERVER_ERROR) : done(page, 1);
        world.submit("s", urls("a.test", 1), request -> {});

        assertThat(world.finish("s").getRetries()).isEqualTo(3);
        assertThat(gaps(world.times("a.test"))).extracting(gap -> gap / 100).containsExactly(5L, 10L, 20L);
    }

    @Test
    void triesAHostThatNeverAnswersWithOnePageOnly() {
        world.site = page -> Problems.outcome(
                page,
                page.getFaults() < 3 ? PageResult.RETRY : PageResult.FAILED,
                Problems.of(Cause.ROBOTS_UNAVAILABLE, "no robots.txt"));
        world.submit("s", urls("a.test", 1000), request -> {});

        assertThat(world.finish("s").getPagesFailed()).isEqualTo(1000);
        assertThat(world.sentUrls()).hasSize(4).containsOnly("http://a.test/p0");
    }

    @Test
    void stopsAfterThreeRefusalsRunningButNotAfterScatteredOnes() {
        world.site = page -> page.getHost().equals("a.test") || page.getUrl().endsWith("5")
                ? problem(page, PageResult.FAILED, Cause.REFUSED)
                : done(page, 1);
        world.submit("refused", urls("a.test", 50), request -> request.setRate(5.0));
        world.submit("scattered", urls("b.test", 50), request -> request.setRate(5.0));

        assertThat(world.finish("refused").getPagesFailed()).isEqualTo(50);
        assertThat(world.times("a.test")).hasSize(3);
        assertThat(world.finish("scattered").getPagesDone()).isEqualTo(45);
    }

    @Test
    void stopsAtTheFirstChallengePage() {
        world.site = page -> problem(page, PageResult.FAILED, Cause.BLOCKED);
        world.submit("s", urls("a.test", 50), request -> {});

        assertThat(world.finish("s").getState()).isEqualTo(SearchState.FAILED);
        assertThat(world.sent).hasSize(1);
    }

    @Test
    void sendsOutLittleWhileNothingComesBack() {
        world.latencyMs = page -> page.getUrl().endsWith("/p0") ? 20L : 60_000L;
        world.submit("s", urls("a.test", 1000), request -> request.setRate(1.0));
        world.run(50_000);

        // The first page, two for each of the two lanes, and the one that comes due in a turn of the loop.
        assertThat(world.sent).hasSize(6);
    }

    @Property(tries = 40)
    void keepsAHostToItsRateAndLanesAcrossSearchesAndRestarts(@ForAll long seed) {
        Random random = new Random(seed);
        double rate = List.of(0.5, 3.0, 20.0, 300.0).get(random.nextInt(4));
        int concurrency = 1 + random.nextInt(8);
        Simulation simulation = new Simulation();
        simulation.latencyMs = page -> (long) random.nextInt(500);
        for (int search = 0; search < 3; search++) {
            simulation.submit("s" + search, urls("a.test", 1 + random.nextInt(30)), request -> {
                request.setRate(rate);
                request.setConcurrency(concurrency);
            });
            simulation.run(random.nextInt(2000));
            simulation.restart();
        }
        IntStream.range(0, 3).forEach(search -> simulation.finish("s" + search));

        List<Long> times = simulation.times("a.test");
        for (int from = 0; from < times.size(); from++) {
            for (int to = from + 1; to < times.size(); to++) {
                // A late tick may make up a tenth of a second.
                assertThat(times.get(to) - times.get(from) + 100.0)
                        .isGreaterThanOrEqualTo((to - from) * 1000 / rate - 1);
            }
        }
        assertThat(simulation.sent).allSatisfy(sent -> {
            assertThat(sent.page().getLane()).isLessThan(concurrency);
            assertThat(sent.page().getLanes() * 1e6 / sent.page().getGapMicros())
                    .isLessThanOrEqualTo(rate);
        });
    }
}
