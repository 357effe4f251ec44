package dev.trawl.sites.internal.page;

import static java.util.Objects.requireNonNull;

import com.google.re2j.Pattern;
import dev.trawl.schemas.Column;
import dev.trawl.sites.internal.content.Charsets;
import dev.trawl.sites.internal.field.Context;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.filter.Lookup;
import dev.trawl.sites.internal.filter.Starts;
import dev.trawl.sites.internal.json.PageData;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
            Starts starts,
            List<String> kinds,
            @Nullable Locale locale,
            @Nullable Charset charset) {
        /** No link resolves against it but an absolute one. */
        private static final Url NOWHERE = new Url("", "", "/", "");

        public static Shared read(Node root, Starts starts, List<String> kinds) {
            return new Shared(
                    root.get("name").text(),
                    starts.bases().stream().findFirst().orElse(NOWHERE),
                    root.find("not_found").map(NotFound::read).orElse(NotFound.NEVER),
                    starts,
                    kinds,
                    root.find("locale").map(Shared::locale).orElse(null),
                    root.find("charset").map(Charsets::read).orElse(null));
        }

        private static Locale locale(Node node) {
            Locale locale = Locale.forLanguageTag(node.text().replace('_', '-'));
            if (!locale.getLanguage().matches("[a-z]{2,3}")) {
                throw node.error("expected a language tag, such as en-GB or de.");
            }
            return locale;
        }

        @Nullable
        Lookup lookup() {
            return starts.lookup();
        }
    }

    private static final List<String> KEYS = List.of(
            "match", "format", "data", "items", "fields", "drop", "keep", "details", "next", "paging", "follow",
            "empty", "total", "place", "echo");
    private static final List<String> FORMATS = List.of("html", "json", "xml", "csv", "sitemap");

    final String name;
    final Shared shared;
    final Context context;
    final List<Pattern> match;
    final @Nullable String format;
    final @Nullable PageData data;
    final @Nullable Items items;
    final boolean repeats;
    final List<String> keep;
    final @Nullable String details;
    final @Nullable Field next;
    final @Nullable Paging paging;
    final @Nullable Split split;
    final List<Follow> follow;
    final @Nullable Field empty;
    final @Nullable Field total;
    final @Nullable Field place;
    final @Nullable Field placeCode;
    final @Nullable Echo echo;

    PageKind(String name, Node node, Shared shared) {
        node.allowing(KEYS);
        this.name = name;
        this.shared = shared;
        match = Follow.patterns(node.find("match"));
        format =
                node.find("format").map(value -> value.oneOf("format", FORMATS)).orElse(null);
        checkShape(node, "sitemap".equals(format));
        data = node.find("data").map(PageData::new).orElse(null);
        context = Context.of(node, shared.locale());
        items = node.find("fields").isPresent() ? new Items(node, context) : null;
        repeats = items != null && items.repeats();
        keep = node.find("keep").map(Node::items).orElse(List.of()).stream()
                .map(field -> field.oneOf("field", node.get("fields").members().keySet()))
                .toList();
        details = node.find("details")
                .map(kind -> kind.oneOf("kind of page", shared.kinds()))
                .orElse(null);
        next = field(node, "next", FieldType.URL, context);
        paging = node.find("paging").map(value -> Paging.read(value, context)).orElse(null);
        split = node.find("paging")
                .flatMap(value -> value.find("split"))
                .map(value -> {
                    Paging pages = requireNonNull(paging);
                    if (pages.cap() == null
                            || pages.size() == null
                            || items == null
                            || node.find("total").isEmpty()) {
                        throw value.error(
                                "this needs \"cap\" and \"size\" beside it, and the page's \"total\" and \"fields\".");
                    }
                    return new Split(value, shared.starts(), items.fields(), pages.reachable(Long.MAX_VALUE));
                })
                .orElse(null);
        follow = node.find("follow").map(Node::items).orElse(List.of()).stream()
                .map(rule -> Follow.read(rule, context, shared.kinds()))
                .toList();
        empty = field(node, "empty", FieldType.TEXT, context);
        total = field(node, "total", FieldType.INTEGER, context);
        place = field(node, "place", FieldType.TEXT, context);
        Lookup lookup = shared.lookup();
        placeCode = lookup == null || !name.equals(shared.kinds().get(0))
                ? null
                : new Field(lookup.code(), FieldType.TEXT, context);
        echo = node.find("echo")
                .map(value -> Echo.read(value, context.projection()))
                .orElse(null);
    }

    private static @Nullable Field field(Node node, String key, FieldType type, Context context) {
        return node.find(key).map(value -> new Field(value, type, context)).orElse(null);
    }

    /** Refuses keys that would have no effect together. */
    private static void checkShape(Node node, boolean sitemap) {
        Map<String, Node> keys = node.members();
        if (sitemap) {
            node.allowing("match", "format", "follow");
        } else if (!keys.containsKey("fields")) {
            for (String key : List.of("items", "drop", "keep", "details")) {
                if (keys.containsKey(key)) {
                    throw node.get(key).error("this needs \"fields\" beside it.");
                }
            }
            if (!keys.containsKey("follow")) {
                throw node.error("give it \"fields\" to read, or \"follow\" to lead on.");
            }
        } else if (keys.containsKey("details") && node.get("fields").find("url").isEmpty()) {
            throw node.get("details").error("this needs a field called \"url\", which is the page to fetch.");
        }
        if (keys.containsKey("next") && keys.containsKey("paging")) {
            throw node.get("paging").error("give one of \"next\" and \"paging\".");
        } else if (keys.containsKey("echo") && !keys.containsKey("data")) {
            throw node.get("echo").error("this needs \"data\" beside it.");
        }
    }

    public String name() {
        return name;
    }

    List<Column> columns() {
        return items == null ? List.of() : items.columns();
    }

    boolean isSitemap() {
        return "sitemap".equals(format);
    }

    boolean isOneListing() {
        return items != null && !repeats;
    }

    /** Whether a page of this kind counts towards --pages when a link is followed to it. */
    boolean leadsOn() {
        return !isSitemap() && (next != null || paging != null || !follow.isEmpty());
    }

    /** Whether nothing tells the number of pages but an empty one. */
    public boolean pagesUntilEmpty() {
        return paging != null && paging.count() == null && (total == null || paging.size() == null);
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

    /** The first pages of narrower searches that together have these results; empty if there are none to make. */
    public List<Url> parts(Url search, long total, Map<String, List<Double>> samples) {
        return split == null ? List.of() : split.parts(search, total, samples);
    }

    private boolean isLookup(Url url) {
        return placeIn(url).isPresent();
    }

    /** The place that a URL asks for by name, if it does. */
    Optional<String> placeIn(Url url) {
        Lookup lookup = shared.lookup();
        return lookup == null || placeCode == null ? Optional.empty() : lookup.nameIn(url);
    }
}
