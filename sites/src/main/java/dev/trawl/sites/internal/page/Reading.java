package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The reading of one page as one kind. */
final class Reading {
    private final PageKind kind;
    private final Page page;
    private final @Nullable Url asked;
    private final Url base;
    private final @Nullable Lookup lookup;
    /** The place that the URL asks for by name, if it does. */
    private final @Nullable String placeName;

    private Reading(PageKind kind, Page page) {
        this.kind = kind;
        this.page = page;
        asked = Optional.ofNullable(page.url()).flatMap(Url::parse).orElse(null);
        base = Optional.ofNullable(page.finalUrl())
                .flatMap(Url::parse)
                .orElse(asked == null ? kind.shared.origin() : asked);
        lookup = kind.shared.lookup();
        placeName =
                lookup == null || asked == null ? null : lookup.nameIn(asked).orElse(null);
    }

    static Extraction of(PageKind kind, Page page) {
        try {
            return new Reading(kind, page).read();
        } catch (UnreadableException e) {
            return new Extraction.Unreadable(e.problem());
        } catch (ContentException e) {
            return new Extraction.Unreadable(new UnreadableException(String.valueOf(e.getMessage())).problem());
        }
    }

    private Extraction read() throws UnreadableException {
        Scope whole = Scope.of(page.body(), page.contentType(), null, kind.context, base, page.number());
        Object json = data(whole);
        Scope scope = whole.withJson(json);
        Url search = asked;
        if (asked != null && lookup != null && placeName != null) {
            search = kind.first(lookup.resolved(asked, placeCode(scope, placeName)));
            Query sent = asked.parameters();
            // Nothing says that a by-name page takes filters, so it counts only if it repeats every one.
            if (kind.echo == null
                    ? !sent.names().isEmpty()
                    : !kind.echo.ignored(sent.names(), sent, json).isEmpty()) {
                Link instead = new Link(search.toString(), kind.name, LinkRole.INSTEAD, 0, true, null);
                return new Extraction.Read(kind.name, List.of(), List.of(instead), null, Map.of(), List.of());
            }
        } else if (asked != null && kind.echo != null) {
            List<String> ignored = kind.echo.ignored(kind.echo.params(), asked.parameters(), json);
            if (!ignored.isEmpty()) {
                throw new UnreadableException(
                        "The site did not apply " + String.join(", ", ignored)
                                + ", so its results are not those asked for. Check the spelling and letter case of the values.");
            }
        }
        Long total = count(kind.total, scope);
        Long pages = pages(scope, total);
        Items.Rows rows = kind.items.read(items(scope, total, pages), kind.shared.site(), page.fetchedAt());
        boolean first = page.number() == 1;
        return new Extraction.Read(
                kind.name,
                rows.listings(),
                first && search != null && pages != null ? nextPages(search, pages) : List.of(),
                first ? overview(scope, total) : null,
                rows.dropped(),
                rows.warnings());
    }

    private Object data(Scope whole) throws UnreadableException {
        if (kind.shared.notFound().isAt(base)) {
            throw notFound();
        }
        Bytes bytes = new Bytes(page.body());
        PageData.Result result = kind.data.read(
                whole.content(), kind.context.projection(), json -> kind.items.foundIn(whole.withJson(json)));
        if (result instanceof PageData.Found found) {
            return found.json();
        } else if (Challenges.isChallenge(page.body())) {
            throw new UnreadableException(
                    Cause.BLOCKED,
                    "The site blocked the request: it sent a challenge page for a person to solve. Trawl does not work"
                            + " round a block; ask the site for access.");
        } else if (kind.shared.notFound().isShownBy(bytes)) {
            throw notFound();
        }
        throw new UnreadableException("The page has no " + kind.name + " results that can be read: "
                + ((PageData.Missing) result).reason()
                + ". It may be another kind of page or incomplete, or the site may have changed.");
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
        if (kind.paging == null) {
            return null;
        }
        Long pages = count(kind.paging.count(), scope);
        if (pages == null && total == null) {
            Field wanted = kind.total != null ? kind.total : kind.paging.count();
            throw new UnreadableException("The page does not say how many results there are"
                    + (wanted == null ? "" : " (" + wanted.selectors() + ")")
                    + ". The site may have changed its pages.");
        }
        if (pages == null && total != null) {
            pages = kind.paging.pagesFor(total);
        }
        if (pages != null && pages > Paging.MAX_PAGES && kind.paging.cap() == null) {
            throw new UnreadableException("The results fill " + pages + " pages, and the limit is " + Paging.MAX_PAGES
                    + ". Narrow the search.");
        }
        return pages;
    }

    private List<Scope> items(Scope scope, @Nullable Long total, @Nullable Long pages) throws UnreadableException {
        List<Scope> items = kind.items.in(scope);
        if (!items.isEmpty()) {
            return items;
        }
        long before = kind.paging == null || asked == null ? page.number() - 1 : kind.paging.before(asked);
        boolean pastTheEnd = kind.items.foundIn(scope) && pages != null && before > 0 && before >= pages;
        if (pastTheEnd || (total != null && total == 0)) {
            return List.of();
        }
        throw new UnreadableException("The page has no items at \"" + kind.items.selector() + "\", "
                + (total == null ? "and does not say that there are none" : "though it counts " + total + " results")
                + ". The site may have changed its pages.");
    }

    private List<Link> nextPages(Url search, long pages) {
        List<Link> links = new ArrayList<>();
        if (kind.paging != null) {
            for (Url url : kind.paging.after(search, pages, Paging.MAX_PAGES)) {
                links.add(new Link(url.toString(), kind.name, LinkRole.NEXT, links.size() + 2, true, null));
            }
        }
        return links;
    }

    private Overview overview(Scope scope, @Nullable Long total) {
        Object place = kind.place == null ? null : kind.place.in(scope);
        Long reachable = total == null || kind.paging == null ? total : Long.valueOf(kind.paging.reachable(total));
        return new Overview(place == null ? null : place.toString(), total, reachable);
    }

    private static @Nullable Long count(@Nullable Field field, Scope scope) {
        return field != null && field.in(scope) instanceof Long count && count >= 0 ? count : null;
    }
}
