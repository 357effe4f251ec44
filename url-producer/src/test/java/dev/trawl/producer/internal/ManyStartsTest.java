package dev.trawl.producer.internal;

import static dev.trawl.producer.internal.Simulation.done;
import static dev.trawl.producer.internal.Simulation.follow;
import static dev.trawl.producer.internal.Simulation.urls;
import static org.assertj.core.api.Assertions.assertThat;

import dev.trawl.schemas.SearchState;
import dev.trawl.schemas.SearchStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Searches with more start URLs than one step of the ledger opens. */
class ManyStartsTest {
    private final Simulation world = new Simulation();

    @Test
    void opensThemAStepAtATimeAcrossRestartsAndKeepsTheirRanks() {
        List<String> urls = urls("a.test", 5000);
        world.site = page -> done(page, 1, follow("http://a.test/p4999", 0));
        world.latencyMs = page -> 0L;
        world.submit("s", urls, request -> request.setConcurrency(32));
        for (int step = 1; step <= 6; step++) {
            world.restart();
            world.run(10);
            assertThat(world.statuses.get("s").getPagesTotal()).isLessThanOrEqualTo(2000L * step);
        }

        assertThat(world.finish("s").getState()).isEqualTo(SearchState.COMPLETE);
        assertThat(world.sentUrls()).isEqualTo(urls);
        assertThat(world.sent.get(4999).page().getRank()).containsExactly(4999, 1);
    }

    @Test
    void dropsRepeatsBeforeApplyingTheLimit() {
        List<String> urls = new ArrayList<>(urls("a.test", 7000));
        urls.set(2100, "http://A.test:80/p0");
        world.submit("s", urls, request -> request.setMaxPages(2500L));

        SearchStatus status = world.finish("s");
        assertThat(status.getPagesDone()).isEqualTo(2500);
        assertThat(status.getDropped()).containsOnly(Map.entry("repeated_link", 1L), Map.entry("max_pages", 4499L));
        assertThat(world.sent.get(2499).page().getRank()).containsExactly(2500, 1);
    }

    @Test
    void sendsNoLaterOnesOnceTheSearchHasItsListings() {
        world.latencyMs = page -> 0L;
        world.submit("s", urls("a.test", 20_000), request -> request.setMaxListings(1L));

        SearchStatus status = world.finish("s");
        assertThat(status.getPagesDone() + status.getPagesSkipped()).isEqualTo(20_000);
        assertThat(world.sent).hasSizeLessThan(20);
    }

    @Test
    void sendsNoneIfCancelledMeanwhile() {
        world.submit("s", urls("a.test", 5000), request -> {});
        world.run(20);
        world.cancel("s");
        world.run(1000);

        assertThat(world.statuses.get("s").getState()).isEqualTo(SearchState.CANCELLED);
        assertThat(world.sent).isEmpty();
    }
}
