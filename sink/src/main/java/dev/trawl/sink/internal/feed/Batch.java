package dev.trawl.sink.internal.feed;

import java.util.List;
import java.util.Map;

/**
 * What arrived since the batch before.
 *
 * @param listings each search's events, repeats included; a search that ended with none is here with an empty list
 * @param unusable the records that are not listings of a known search
 * @param next where to go on from, once this batch is stored
 */
public record Batch(Map<Search, List<Sighting>> listings, List<Refusal> unusable, Place next) {
    public static final int MAX_BYTES = 4 << 20;
    public static final int MAX_RECORDS = 20_000;
}
