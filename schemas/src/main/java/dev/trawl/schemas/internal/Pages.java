package dev.trawl.schemas.internal;

import dev.trawl.schemas.Header;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.RawPage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What more than one stage does with a page's events. */
public final class Pages {
    private Pages() {}

    /** The first value of a response header, named in lower case. */
    public static @Nullable String header(RawPage raw, String name) {
        return raw.getHeaders().stream()
                .filter(header -> header.getName().equals(name))
                .map(Header::getValue)
                .findFirst()
                .orElse(null);
    }

    /**
     * Gives a page's listings, and those that its links carry, their place in its search. The last number of a listing's
     * rank is its place on the page, and its own page does not move it. Returns their ids, if the ledger wants them.
     */
    public static List<String> place(PageUrl page, List<Listing> listings, List<Link> links) {
        List<Listing> found = new ArrayList<>(listings);
        links.stream().map(Link::getCarried).filter(Objects::nonNull).forEach(found::add);
        Listing carried = page.getCarried();
        for (Listing listing : found) {
            listing.setSearchId(page.getSearchId());
            List<Integer> rank = new ArrayList<>(carried == null ? page.getRank() : carried.getRank());
            if (carried == null) {
                rank.add(listing.getRank().get(listing.getRank().size() - 1));
            }
            listing.setRank(rank);
        }
        return page.getReportIds() ? found.stream().map(Listing::getId).toList() : List.of();
    }
}
