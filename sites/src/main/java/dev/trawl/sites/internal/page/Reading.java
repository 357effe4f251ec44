package dev.trawl.sites.internal.page;

import static java.util.Objects.requireNonNull;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.Overflow;
import dev.trawl.schemas.Overview;
import dev.trawl.sites.internal.Challenges;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.content.ContentException;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.Scope;
import dev.trawl.sites.internal.filter.Lookup;
import dev.trawl.sites.internal.json.Bytes;
import dev.trawl.sites.internal.json.PageData;
import dev.trawl.sites.internal.url.Query;
import dev.trawl.sites.internal.url.Url;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The reading of one page as one kind. */
final class Reading {
    private final PageKind kind;
    private final Kinds kinds;
    private final Page page;
    private final @Nullable Url asked;
    private final Url base;
    /** Whether the base is the page's own address, and no stand-in. */
    private final boolean located;

    private final @Nullable Lookup lookup;
    /** The place that the URL asks for by name, if it does. */
    private final @Nullable String placeName;

    private boolean foundItems;

    Reading(PageKind kind, Kinds kinds, Page page, @Nullable Url address) {
        this.kind = kind;
        this.kinds = kinds;
        this.page = page;
        located = address != null;
        base = address == null ? kind.shared.origin() : address;
        asked = Optional.ofNullable(page.url()).flatMap(Url::parse).orElse(null);
        lookup = kind.shared.lookup();
        placeName = asked == null ? null : kind.placeIn(asked).orElse(null);
    }

    Extraction result() {
        try {
            return read();
        } catch (UnreadableException e) {
            return new Extraction.Unreadable(e.problem());
        } catch (ContentException e) {
            return new Extraction.Unreadable(new UnreadableException(String.valueOf(e.getMessage())).problem());
        }
    }

    /** Whether the page had this kind's items, and so is of this kind even if they could not be read. */
    boolean foundItems() {
        return foundItems;
    }

    private Extraction read() throws UnreadableException {
        if (Challenges.isChallenge(page.body())) {
            throw new UnreadableException(
                    Cause.BLOCKED,
                    "The site blocked the request: it sent a challenge page for a person to solve. Trawl does not work"
                            + " round a block; ask the site for access.");
        }
        Sitemap sitemap = sitemap();
        if (sitemap != null) {
            return SitemapReading.of(sitemap, base, kind, kinds);
        }
        if (mayBePastTheEnd()
                && (isNotFound() || (asked != null && kind.paging != null && kind.paging.wentBack(asked, base)))) {
            return new Extraction.Read(kind.name, List.of(), List.of(), null, Map.of(), List.of());
        } else if (kind.shared.notFound().isAt(base) || (kind.data == null && !kind.repeats && isNotFound())) {
            throw notFound();
        }
        Scope scope =
                Scope.of(page.body(), page.contentType(), kind.shared.charset(), kind.context, base, page.number());
        if (!located) {
            scope.content().doubtUrl();
        }
        Object json = kind.data == null ? Map.of() : data(kind.data, scope);
        if (kind.data != null) {
            scope = scope.withJson(json);
        }
        if (asked != null && lookup != null && placeName != null) {
            Url search = kind.first(lookup.resolved(asked, placeCode(scope, placeName)));
            Query sent = asked.parameters();
            // Nothing says that a by-name page takes filters, so it counts only if it repeats every one.
            if (kind.echo == null
                    ? !sent.names().isEmpty()
                    : !kind.echo.ignored(sent.names(), sent, json).isEmpty()) {
                Link instead = new Link(search.toString(), kind.name, LinkRole.INSTEAD, 0, true, null);
                return new Extraction.Read(kind.name, List.of(), List.of(instead), null, Map.of(), List.of());
            }
            return results(scope, search);
        } else if (asked != null && kind.echo != null) {
            List<String> ignored = kind.echo.ignored(kind.echo.params(), asked.parameters(), json);
            if (!ignored.isEmpty()) {
                throw new UnreadableException(
                        "The site did not apply " + String.join(", ", ignored)
                                + ", so its results are not those asked for. Check the spelling and letter case of the values.");
            }
        }
        return results(scope, asked);
    }

    /** A sitemap is taken for one wherever it turns up, unless the definition means to read it as data. */
    private @Nullable Sitemap sitemap() throws UnreadableException {
        if (page.carried() != null || (kind.format != null && !kind.isSitemap())) {
            return null;
        }
        Sitemap sitemap = Sitemap.in(page.body());
        if (sitemap == null && kind.isSitemap()) {
            throw new UnreadableException(
                    "The page is not a sitemap: expected XML with a urlset or a sitemapindex, RSS, Atom, or one URL a line.");
        }
        boolean readsFeeds = !kind.isSitemap() && (kind.repeats || kind.items == null);
        return sitemap != null && sitemap.form() == Sitemap.Form.FEED && readsFeeds ? null : sitemap;
    }

    private Extraction results(Scope scope, @Nullable Url search) throws UnreadableException {
        Long total = count(kind.total, scope);
        Long pages = pages(scope, total);
        List<Scope> items = kind.items == null ? List.of() : kind.items.in(scope);
        foundItems = kind.repeats && !items.isEmpty();
        Onward onward = new Onward(kind, kinds, page, scope);
        if (page.carried() == null) {
            onward.follow(items.size());
        }
        Overview overview = page.number() == 1 && page.carried() == null ? overview(scope, total) : null;
        if (kind.items == null ? !onward.links.followsAny() : items.isEmpty()) {
            checkTrulyEmpty(scope, total, pages);
            return new Extraction.Read(kind.name, List.of(), onward.links.all(), overview, Map.of(), List.of());
        }
        Items.Rows rows = kind.items == null
                ? new Items.Rows(List.of(), Map.of(), List.of())
                : kind.items.read(items, kind.shared.site(), page.fetchedAt(), page.carried(), kind.keep);
        List<Listing> listings = rows.listings();
        if (overview != null
                && total != null
                && search != null
                && kind.split != null
                && kind.split.isNeededFor(total)
                && requireNonNull(kind.paging).before(search) == 0) {
            overview.setOverflow(new Overflow(search.toString(), kind.split.samples(listings)));
        }
        if (page.carried() == null) {
            listings = onward.details(listings);
            onward.next(base);
            if (search != null) {
                onward.numbered(search, pages);
            }
        }
        return new Extraction.Read(kind.name, listings, onward.links.all(), overview, rows.dropped(), rows.warnings());
    }

    private Object data(PageData data, Scope scope) throws UnreadableException {
        PageData.Result result = data.read(
                scope.content(),
                kind.context.projection(),
                json -> kind.items == null || kind.items.foundIn(scope.withJson(json)));
        if (result instanceof PageData.Found found) {
            return found.json();
        } else if (isNotFound()) {
            throw notFound();
        }
        throw new UnreadableException("The page has no " + kind.name + (kind.isOneListing() ? "" : " results")
                + " that can be read: " + ((PageData.Missing) result).reason() + ". It may be another kind of page"
                + (kind.isOneListing() ? ", removed" : "") + " or incomplete, or the site may have changed.");
    }

    private boolean mayBePastTheEnd() {
        return page.number() > 1 && kind.pagesUntilEmpty();
    }

    private boolean isNotFound() {
        return kind.shared.notFound().isAt(base) || kind.shared.notFound().isShownBy(new Bytes(page.body()));
    }

    private UnreadableException notFound() {
        return new UnreadableException(
                Cause.NOT_FOUND,
                lookup != null && placeName != null
                        ? "Page not found. " + lookup.unknown(placeName)
                        : "The site answered with its \"page not found\" page. Check the place and the page number.");
    }

    private String placeCode(Scope scope, String name) throws UnreadableException {
        Object code = kind.placeCode == null ? null : kind.placeCode.in(scope);
        if (code == null) {
            throw new UnreadableException("The page for \"" + name + "\" does not give that place's code"
                    + (kind.placeCode == null ? "" : " (" + kind.placeCode.selectors() + ")") + ".");
        }
        return code.toString();
    }

    /** Without this number, a search would end after one page and look complete. */
    private @Nullable Long pages(Scope scope, @Nullable Long total) throws UnreadableException {
        if (kind.paging == null || kind.pagesUntilEmpty()) {
            return null;
        }
        Long pages = count(kind.paging.count(), scope);
        if (pages == null) {
            pages = kind.paging.pagesFor(total);
        }
        if (pages == null && !saysEmpty(scope)) {
            Field wanted = kind.total != null ? kind.total : kind.paging.count();
            throw new UnreadableException("The page does not say how many results there are"
                    + (wanted == null ? "" : " (" + wanted.selectors() + ")")
                    + ". The site may have changed its pages.");
        }
        if (pages != null && pages > Paging.MAX_PAGES && kind.paging.cap() == null) {
            throw new UnreadableException("The results fill " + pages + " pages, and the limit is " + Paging.MAX_PAGES
                    + ". Narrow the search.");
        }
        return pages;
    }

    private boolean saysEmpty(Scope scope) {
        return kind.empty != null && kind.empty.matches(scope);
    }

    /** A page with nothing on it has drifted, unless something says why it is empty. */
    private void checkTrulyEmpty(Scope scope, @Nullable Long total, @Nullable Long pages) throws UnreadableException {
        long before = kind.paging == null || asked == null ? page.number() - 1 : kind.paging.before(asked);
        boolean pastTheEnd = pages == null ? mayBePastTheEnd() && kind.empty == null : before > 0 && before >= pages;
        if (pastTheEnd || (total != null && total == 0) || saysEmpty(scope)) {
            return;
        } else if (kind.data == null && isNotFound()) {
            throw notFound();
        }
        String sought = kind.items != null
                ? "items at \"" + kind.items.selector() + "\""
                : "links to follow at "
                        + String.join(
                                " or ",
                                kind.follow.stream().map(Follow::description).toList());
        throw new UnreadableException("The page has no " + sought + ", "
                + (total == null ? "and does not say that there are none" : "though it counts " + total + " results")
                + ". The site may have changed its pages."
                + (kind.empty == null && total == null
                        ? " If such a page is truly empty, describe it with \"empty\"."
                        : ""));
    }

    private @Nullable Overview overview(Scope scope, @Nullable Long total) {
        if (kind.place == null && kind.total == null) {
            return null;
        }
        Object place = kind.place == null ? null : kind.place.in(scope);
        Long reachable = total == null || kind.paging == null ? total : Long.valueOf(kind.paging.reachable(total));
        return new Overview(place == null ? null : place.toString(), total, reachable, null);
    }

    private static @Nullable Long count(@Nullable Field field, Scope scope) {
        return field != null && field.in(scope) instanceof Long count && count >= 0 ? count : null;
    }
}
