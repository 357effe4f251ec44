package dev.trawl.sink.internal.feed;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** A place kept as the offsets of a consumer group that has no members. Each offset's metadata names its topic's id. */
public final class Bookmark {
    private static final String PREFIX = "topic1:";
    /** A broker forgets offsets that have not been committed for a week. */
    private static final Duration RENEWAL = Duration.ofHours(1);

    private final Admin admin;
    private final String group;
    private @Nullable Place committed;
    private Instant renewAt = Instant.MIN;

    public Bookmark(Admin admin, String group) {
        this.admin = admin;
        this.group = group;
    }

    public String group() {
        return group;
    }

    /** The place in the source's topic. Offsets of an earlier topic of that name are left out. */
    public Place read(Place source) {
        Map<Integer, Long> offsets = new HashMap<>();
        Origin.await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null && offset.metadata().equals(PREFIX + source.topicId())) {
                        offsets.put(partition.partition(), offset.offset());
                    }
                });
        return new Place(source.clusterId(), source.topic(), source.topicId(), offsets);
    }

    public void commit(Place place) {
        if (place.offsets().isEmpty()
                || (place.equals(committed) && Instant.now().isBefore(renewAt))) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        place.offsets()
                .forEach((partition, offset) -> offsets.put(
                        new TopicPartition(place.topic(), partition),
                        new OffsetAndMetadata(offset, PREFIX + place.topicId())));
        Origin.await(admin.alterConsumerGroupOffsets(group, offsets).all());
        committed = place;
        renewAt = Instant.now().plus(RENEWAL);
    }
}
