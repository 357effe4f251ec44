package dev.trawl.sink.internal.feed;

import java.util.Map;

/**
 * How far the listings have been read. Offsets mean something only in the topic of this id.
 *
 * @param offsets the next offset of each partition; one that is absent is read from its start
 */
public record Place(String clusterId, String topic, String topicId, Map<Integer, Long> offsets) {
    public Place {
        offsets = Map.copyOf(offsets);
    }

    public boolean hasReached(Place other) {
        return other.offsets.entrySet().stream()
                .allMatch(offset -> offsets.getOrDefault(offset.getKey(), 0L) >= offset.getValue());
    }
}
