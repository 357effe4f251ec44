package dev.trawl.sites.internal;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.Overview;
import dev.trawl.schemas.Problem;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a definition makes of one page. */
public sealed interface Extraction {
    /**
     * The page was understood.
     *
     * @param kind the kind of page that it was read as
     * @param listings in the page's order, repeats included, each with its place on the page as its rank
     * @param overview given by the first page of a run only
     * @param dropped items left out, by reason
     */
    record Read(
            String kind,
            List<Listing> listings,
            List<Link> links,
            @Nullable Overview overview,
            Map<String, Long> dropped,
            List<String> warnings)
            implements Extraction {}

    /** The page is not what the definition describes: its cause is BLOCKED, NOT_FOUND or UNREADABLE. */
    record Unreadable(Problem problem) implements Extraction {}
}
