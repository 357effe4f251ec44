package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Column;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.field.Context;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.filter.Lookup;
import dev.trawl.sites.internal.json.PageData;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry under {@code pages}, compiled. {@link Reading} applies it to a page. */
public final class PageKind {
    /**
     * What every kind of page takes from its site.
     *
     * @param origin what links are relative to on a page whose URL is not known
     */
    public record Shared(
            String site,
            Url origin,
            NotFound notFound,
            @Nullable Lookup lookup) {}

    final String name;
    final Shared shared;
    final Context context;
    final PageData data;
    final Items items;
    final @Nullable Field total;
    final @Nullable Field place;
    final @Nullable Field placeCode;
    final @Nullable Paging paging;
    final @Nullable Echo echo;

    public PageKind(String name, Node node, Shared shared) {
        node.allowing("data", "items", "fields", "total", "place", "paging", "echo");
        this.name = name;
        this.shared = shared;
        context = Context.of(node, null);
        data = new PageData(node.get("data"));
        items = new Items(node, context);
        total = node.find("total")
                .map(value -> new Field(value, FieldType.INTEGER, context))
                .orElse(null);
        place = node.find("place")
                .map(value -> new Field(value, FieldType.TEXT, context))
                .orElse(null);
        placeCode = shared.lookup() == null ? null : new Field(shared.lookup().code(), FieldType.TEXT, context);
        paging = node.find("paging").map(value -> Paging.read(value, context)).orElse(null);
        echo = node.find("echo")
                .map(value -> Echo.read(value, context.projection()))
                .orElse(null);
        if (paging != null && paging.count() == null && total == null) {
            throw node.get("paging").error("give it a \"count\", or give the page a \"total\", to tell the last page.");
        }
    }

    public String name() {
        return name;
    }

    public List<Column> columns() {
        return items.columns();
    }

    /** A URL made from filters, with its page number written out as on the pages after it. */
    public Url first(Url url) {
        return paging == null || isLookup(url) ? url : paging.numbered(url);
    }

    /** Refuses a pasted URL whose page number the site would not take. */
    public void check(Url url) {
        if (paging != null) {
            paging.check(url);
        }
    }

    /** A start and the pages that may follow it, as far as they can be known without asking the site. */
    public List<Url> run(Url start, int pages) {
        List<Url> urls = new ArrayList<>(List.of(start));
        if (paging != null && pages != 1 && (pages > 0 || paging.cap() != null) && !isLookup(start)) {
            int most = pages > 0 ? Math.min(pages, Paging.MAX_PAGES) : Paging.MAX_PAGES;
            urls.addAll(paging.after(start, Long.MAX_VALUE, most - 1));
        }
        return urls;
    }

    private boolean isLookup(Url url) {
        return shared.lookup() != null && shared.lookup().nameIn(url).isPresent();
    }

    public Extraction extract(Page page) {
        return Reading.of(this, page);
    }
}
