package dev.trawl.schemas.internal;

import dev.trawl.schemas.DeadLetter;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.ListingChange;
import dev.trawl.schemas.PageOutcome;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import dev.trawl.schemas.Schedule;
import dev.trawl.schemas.SearchRequest;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.SiteDefinition;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Which event each public topic carries. */
public final class Events {
    private Events() {}

    /** Null for a topic that is private to one stage. */
    static @Nullable Class<? extends SpecificRecordBase> on(Topic topic) {
        return switch (topic) {
            case SEARCH_REQUESTS -> SearchRequest.class;
            case PAGE_URLS -> PageUrl.class;
            case RAW_PAGES -> RawPage.class;
            case PAGE_OUTCOMES -> PageOutcome.class;
            case LISTINGS -> Listing.class;
            case SEARCH_STATUS -> SearchStatus.class;
            case SITES -> SiteDefinition.class;
            case DEAD_LETTERS -> DeadLetter.class;
            case LISTING_CHANGES -> ListingChange.class;
            case SCHEDULES -> Schedule.class;
            case SEARCH_INTAKE, HOST_WORK, TRACK_WORK -> null;
        };
    }

    static Optional<Topic> topicOf(Class<?> type) {
        return Arrays.stream(Topic.values())
                .filter(topic -> type.equals(on(topic)))
                .findFirst();
    }

    /** Each public topic's complete schema, by the topic's name without its prefix. */
    public static Map<String, Schema> schemas() {
        SortedMap<String, Schema> schemas = new TreeMap<>();
        for (Topic topic : Topic.values()) {
            Class<? extends SpecificRecordBase> type = on(topic);
            if (type != null) {
                schemas.put(
                        topic.baseName(), SchemaHistory.portable(Codec.of(type).schema()));
            }
        }
        return schemas;
    }
}
