package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.sites.internal.url.Url;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The links that one page gives, bounded so that they fit in one event. */
final class Links {
    /** Twice what a sitemap may hold. */
    static final int MAX = 100_000;

    private static final int MAX_CHARACTERS = 16 << 20;

    private final List<Link> links = new ArrayList<>();
    private final Set<Url> followed = new HashSet<>();
    private long characters;

    static void checkCount(int count) throws UnreadableException {
        if (count > MAX) {
            throw new UnreadableException("The page has more than " + MAX + " links, which is the limit.");
        }
    }

    void next(Url url, PageKind kind, int number) throws UnreadableException {
        add(new Link(url.toString(), kind.name, LinkRole.NEXT, number, !kind.isSitemap(), null));
    }

    /** Its place comes after those of the page's own listings, of which there are {@code after}. */
    void follow(Url url, PageKind kind, boolean resultPage, int after) throws UnreadableException {
        if (followed.add(url)) {
            add(new Link(url.toString(), kind.name, LinkRole.FOLLOW, after + followed.size() - 1, resultPage, null));
        }
    }

    void detail(String url, String kind, Listing listing) throws UnreadableException {
        add(new Link(url, kind, LinkRole.DETAIL, listing.getRank().get(0), false, listing));
    }

    private void add(Link link) throws UnreadableException {
        links.add(link);
        checkCount(links.size());
        characters += link.getUrl().length();
        if (characters > MAX_CHARACTERS) {
            throw new UnreadableException(
                    "The page's links come to more than " + (MAX_CHARACTERS >> 20) + " MB, which is the limit.");
        }
    }

    boolean followsAny() {
        return !followed.isEmpty();
    }

    List<Link> all() {
        return links;
    }
}
