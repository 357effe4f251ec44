package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Listing;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.field.Scope;
import dev.trawl.sites.internal.url.Url;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds where one page leads: by its follow rules, to its listings' own pages, and to the pages after it. */
final class Onward {
    final Links links = new Links();
    private final PageKind kind;
    private final Kinds kinds;
    private final Page page;
    private final Scope scope;

    Onward(PageKind kind, Kinds kinds, Page page, Scope scope) {
        this.kind = kind;
        this.kinds = kinds;
        this.page = page;
        this.scope = scope;
    }

    void follow(int items) throws UnreadableException {
        for (Follow rule : kind.follow) {
            for (Url link : rule.in(scope)) {
                Url url = rule.admit(link).orElse(null);
                if (url != null) {
                    Optional<PageKind> target =
                            rule.kind() == null ? kinds.ofLink(url, kind) : Optional.of(kinds.get(rule.kind()));
                    if (target.isPresent()) {
                        links.follow(url, target.get(), target.get().leadsOn(), items);
                    }
                }
            }
        }
    }

    /** Hands each listing that has a page of its own to a link, and gives back the rest. */
    List<Listing> details(List<Listing> listings) throws UnreadableException {
        if (!page.details() || kind.details == null) {
            return listings;
        }
        List<Listing> rest = new ArrayList<>();
        for (Listing listing : listings) {
            String url = listing.getUrl();
            if (url == null) {
                rest.add(listing);
            } else {
                links.detail(url, kind.details, listing);
            }
        }
        return rest;
    }

    /** The first next link that is not to the page itself, as a disabled button's often is. */
    void next(Url here) throws UnreadableException {
        if (kind.next == null) {
            return;
        }
        for (Object link : kind.next.all(scope)) {
            Url url = here.resolve(link.toString()).orElse(here);
            if (!url.equals(here) && !url.equals(scope.base())) {
                links.next(url, kind, page.number() + 1);
                return;
            }
        }
    }

    /** With a count, page 1 gives all the rest. Without one, each page gives the next. */
    void numbered(Url search, @Nullable Long pages) throws UnreadableException {
        if (kind.paging == null || (pages != null && page.number() > 1)) {
            return;
        }
        if (pages == null && page.number() >= Paging.MAX_PAGES) {
            throw new UnreadableException("The results have not ended after " + Paging.MAX_PAGES
                    + " pages, which is the limit. Give \"paging\" a \"count\" or a \"cap\".");
        }
        int number = page.number();
        for (Url url : pages == null
                ? kind.paging.after(search, Long.MAX_VALUE, 1)
                : kind.paging.after(search, pages, Paging.MAX_PAGES)) {
            links.next(url, kind, ++number);
        }
    }
}
