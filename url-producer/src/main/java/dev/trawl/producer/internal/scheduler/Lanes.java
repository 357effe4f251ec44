package dev.trawl.producer.internal.scheduler;

import dev.trawl.schemas.internal.producer.HostQueue;
import dev.trawl.schemas.internal.producer.HostState;
import java.util.List;

/** How many pages are out on each of a host's lanes, over all searches. */
final class Lanes {
    private final HostState state;
    private final int[] load;
    private int inFlight;

    Lanes(HostState state, int lanes) {
        this.state = state;
        load = new int[lanes];
        for (HostQueue queue : state.getQueues()) {
            List<Integer> counts = queue.getInFlight();
            for (int lane = 0; lane < counts.size(); lane++) {
                inFlight += counts.get(lane);
                if (lane < lanes) {
                    load[lane] += counts.get(lane);
                }
            }
        }
    }

    static int inFlight(HostQueue queue) {
        int total = 0;
        for (int count : queue.getInFlight()) {
            total += count;
        }
        return total;
    }

    static void release(HostQueue queue, int lane) {
        List<Integer> counts = queue.getInFlight();
        if (lane >= 0 && lane < counts.size() && counts.get(lane) > 0) {
            counts.set(lane, counts.get(lane) - 1);
        }
    }

    int inFlight() {
        return inFlight;
    }

    /** Takes the emptiest lane. Equals take turns, since the one used last has the longest still to wait. */
    int take(HostQueue queue) {
        int best = (state.getLastLane() + 1) % load.length;
        for (int step = 2; step <= load.length; step++) {
            int lane = (state.getLastLane() + step) % load.length;
            if (load[lane] < load[best]) {
                best = lane;
            }
        }
        List<Integer> counts = queue.getInFlight();
        while (counts.size() <= best) {
            counts.add(0);
        }
        counts.set(best, counts.get(best) + 1);
        load[best]++;
        inFlight++;
        state.setLastLane(best);
        return best;
    }
}
