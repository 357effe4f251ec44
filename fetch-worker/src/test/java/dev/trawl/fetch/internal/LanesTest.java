package dev.trawl.fetch.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.BeforeTry;
import org.junit.jupiter.api.Test;

class LanesTest {
    private static final long SECOND = 1_000_000_000;

    private record Page(int id, int lane, long gap, long bornAt) {}

    private record Start(Page page, long at) {}

    private Lanes<Page> lanes = new Lanes<>();
    private final List<Start> starts = new ArrayList<>();
    private long now = 100 * SECOND;
    private long assignedAt;

    @BeforeTry
    void startAfresh() {
        lanes = new Lanes<>();
        starts.clear();
    }

    @Property(seed = "1")
    void startsEachPageOnceInOrderAndAsSoonAsItsGapAllows(@ForAll long seed) {
        Random random = new Random(seed);
        Set<Page> wanted = new HashSet<>();
        for (int id = 0; id < 60; id++) {
            wanted.add(add(new Page(id, random.nextInt(4), random.nextInt(3) * SECOND / 2, now)));
            if (random.nextInt(10) == 0) {
                int revoked = random.nextInt(4);
                lanes.removeWaiting(page -> page.lane() == revoked, now).forEach(wanted::remove);
            }
            runUntil(now + random.nextInt(400) * SECOND / 1000);
        }
        runUntil(now + 100 * SECOND);

        assertThat(starts).extracting(Start::page).containsExactlyInAnyOrderElementsOf(wanted);
        Map<Integer, Start> previous = new HashMap<>();
        for (Start start : starts) {
            Start last = previous.put(start.page().lane(), start);
            if (last != null) {
                assertThat(start.page().id()).isGreaterThan(last.page().id());
                assertThat(start.at())
                        .isEqualTo(Math.max(
                                start.page().bornAt(), last.at() + start.page().gap()));
            }
        }
    }

    @Test
    void givesALaneOneTurnAtATimeAndKeepsItsRunningJob() {
        Page first = add(new Page(0, 0, 0, now));
        Lanes.Lane<Page> lane = lanes.take(now);
        Page second = add(new Page(1, 0, 0, now));

        assertThat(lanes.take(now)).isNull();
        assertThat(lanes.removeWaiting(page -> true, now)).containsExactly(second);
        assertThat(lanes.running()).containsExactly(first);

        lanes.park(lane);
        assertThat(lanes.take(now)).isNull();
        lanes.unpark(lane, now);
        assertThat(lanes.take(now)).isSameAs(lane);
    }

    @Test
    void startsFreshPagesAtOnce() {
        assignedAt = now;

        assertThat(secondsToStartOnFourLanes(now)).containsExactly(0L, 0L, 0L, 0L);
    }

    @Test
    void staggersStalePagesFromOneGapAfterTheAssignment() {
        assignedAt = now;

        assertThat(secondsToStartOnFourLanes(0)).containsExactly(4L, 5L, 6L, 7L);
    }

    @Test
    void staggersRememberedLanesAfterAnOutageAndAfterAFreeze() {
        secondsToStartOnFourLanes(now);
        assertThat(secondsToStartOnFourLanes(0)).containsExactly(0L, 1L, 2L, 3L);

        lanes.keepQuietUntil(now + 2 * SECOND);
        assertThat(secondsToStartOnFourLanes(0)).containsExactly(2L, 3L, 4L, 5L);
    }

    @Test
    void forgetsAnIdleLaneOnlyOnceItsGapHasPassed() {
        add(new Page(0, 0, 600 * SECOND, now));
        runUntil(now);

        lanes.forgetIdle(now + 600 * SECOND);
        assertThat(lanes.size()).isOne();
        lanes.forgetIdle(now + 601 * SECOND + Lanes.MEMORY);
        assertThat(lanes.size()).isZero();
    }

    private List<Long> secondsToStartOnFourLanes(long bornAt) {
        long from = now;
        starts.clear();
        IntStream.range(0, 4).forEach(lane -> add(new Page(lane, lane, 4 * SECOND, bornAt)));
        runUntil(now + 30 * SECOND);
        return starts.stream().map(start -> (start.at() - from) / SECOND).toList();
    }

    private Page add(Page page) {
        lanes.add(new Lanes.Key("host", page.lane()), page, now);
        return page;
    }

    private void runUntil(long end) {
        while (lanes.nextDue() <= end) {
            now = Math.max(now, lanes.nextDue());
            Lanes.Lane<Page> lane = lanes.take(now);
            Page page = lane.job();
            if (lanes.mayStart(lane, new Lanes.Pace(page.gap(), 0, 4, page.bornAt(), assignedAt), now)) {
                starts.add(new Start(page, now));
                lanes.sent(lane, now, now);
                lanes.finish(lane, now);
            }
        }
        now = end;
    }
}
