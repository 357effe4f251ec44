package dev.trawl.sites.internal;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Overflow;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.internal.Digests;
import dev.trawl.sites.internal.filter.Starts;
import dev.trawl.sites.internal.page.Kinds;
import dev.trawl.sites.internal.page.PageKind;
import dev.trawl.sites.internal.page.Recognition;
import dev.trawl.sites.internal.url.Hosts;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A site definition, compiled: filters become URLs, and pages become listings and links. Safe to share between threads. */
public final class Site {
    private final String text;
    private final String name;
    private final String description;
    private final @Nullable String notice;
    private final @Nullable Locale locale;
    private final Defaults defaults;
    private final Starts starts;
    private final Hosts hosts;
    private final Kinds kinds;
    /** Made on first use, since loading the security providers is slow. A race only makes it twice. */
    private volatile @Nullable String digest;

    Site(Node root, String text) {
        // First, because a later version may have keys that this one does not know.
        root.find("version").filter(version -> !version.text().equals("1")).ifPresent(version -> {
            throw version.error("this Trawl reads version 1 of the format, not " + version.text() + ".");
        });
        root.allowing(
                "version",
                "name",
                "description",
                "notice",
                "hosts",
                "locale",
                "charset",
                "headers",
                "cookies",
                "proxy",
                "defaults",
                "start",
                "filters",
                "not_found",
                "pages");
        this.text = text;
        name = root.get("name").text();
        if (!name.matches("[a-z][a-z0-9_-]{0,49}")) {
            throw root.get("name").error("a name is up to 50 small letters, digits and hyphens, such as my-shop.");
        }
        description = root.find("description").map(Node::text).orElse("");
        notice = root.textAt("notice");
        defaults = Defaults.read(root);
        List<String> kindNames = List.copyOf(root.get("pages").members().keySet());
        starts = new Starts(root, kindNames);
        hosts = new Hosts(root, starts.bases());
        PageKind.Shared shared = PageKind.Shared.read(root, starts, kindNames);
        locale = shared.locale();
        kinds = new Kinds(root.get("pages"), shared);
    }

    public String name() {
        return name;
    }

    /** The definition, as YAML. */
    public String text() {
        return text;
    }

    /** The SHA-256 of the text, in hex. */
    public String digest() {
        String known = digest;
        if (known == null) {
            known = Digests.sha256(text);
            digest = known;
        }
        return known;
    }

    public String description() {
        return description;
    }

    /** The line to show when a search goes to the live site. */
    public Optional<String> notice() {
        return Optional.ofNullable(notice);
    }

    public Optional<Locale> locale() {
        return Optional.ofNullable(locale);
    }

    public Defaults defaults() {
        return defaults;
    }

    public List<Filter> filters() {
        return starts.filters();
    }

    /** The kinds of page. A search starts at the first, unless its URL tells another. */
    public List<String> kinds() {
        return kinds.names();
    }

    /** The columns of a search that starts at this kind of page. */
    public List<Column> columns(String kind, boolean details) {
        return kinds.columns(List.of(kinds.get(kind)), details);
    }

    /** The exact hosts that the definition names, as {@link Urls#host} gives them. Wildcards are not among them. */
    public Set<String> hosts() {
        return hosts.exact();
    }

    /** Whether the definition names this host, given as {@link Urls#host} gives it. */
    public boolean allowsHost(String host) {
        return hosts.allows(host);
    }

    /**
     * Checks a search, and says where it starts.
     *
     * @param urls pasted searches to start from, with the filters put on top; if empty, the filters make the start
     */
    public Plan plan(Map<String, String> filters, List<String> urls, boolean details) {
        List<String> warnings = new ArrayList<>();
        StartLinks links = new StartLinks(urls);
        Set<PageKind> roots = new LinkedHashSet<>();
        forEachFirst(filters, urls, warnings, start -> {
            links.append(start.url().toString(), kinds.ofStart(start).name());
            roots.addAll(kinds.roots(start));
        });
        return new Plan(links, kinds.columns(roots, details), warnings);
    }

    /**
     * The pages of a search that can be known without the network: at most {@code pages} for each start, or with 0 up to
     * the cap. It loads no Avro class, and so starts much faster than {@link #plan}.
     */
    public Preview preview(Map<String, String> filters, List<String> urls, int pages) {
        Preview preview = new Preview(new ArrayList<>(), new ArrayList<>());
        forEachFirst(
                filters,
                urls,
                preview.warnings(),
                start -> kinds.ofStart(start)
                        .run(start.url(), pages)
                        .forEach(url -> preview.urls().add(url.toString())));
        return preview;
    }

    /** One at a time, since a parsed URL takes several times the memory of its text. */
    private void forEachFirst(
            Map<String, String> filters, List<String> urls, List<String> warnings, Consumer<Starts.First> action) {
        if (urls.isEmpty()) {
            for (Starts.First start : starts.build(filters, warnings)) {
                PageKind kind = kinds.ofStart(start);
                action.accept(new Starts.First(kind.first(start.url()), kind.name()));
            }
            return;
        }
        Function<Url, Starts.First> amend = starts.amending(filters, warnings);
        for (String url : urls) {
            Starts.First start = amend.apply(Urls.typed(url));
            kinds.ofStart(start).check(start.url());
            action.accept(start);
        }
    }

    /**
     * Whether a page may lie past the end of its results, because nothing tells how many pages there are. If the site
     * answers "not found" for such a page, that is the end and no failure.
     */
    public boolean mayBePastTheEnd(String kind, int number) {
        return number > 1 && kinds.names().contains(kind) && kinds.get(kind).pagesUntilEmpty();
    }

    /** The first pages of narrower searches that together have these results; empty if there are none to make. */
    public List<String> split(String kind, long total, Overflow overflow) {
        return Url.parse(overflow.getUrl())
                .map(url -> kinds.get(kind).parts(url, total, overflow.getSamples()))
                .orElse(List.of())
                .stream()
                .map(Url::toString)
                .toList();
    }

    /** The fields in which a difference is no change to a listing. */
    public Set<String> volatileFields() {
        return kinds.volatileFields();
    }

    /** Reads a page. Whatever its bytes, the answer is a result and never an exception. */
    public Extraction extract(Page page) {
        try {
            return Recognition.read(page, kinds);
        } catch (BadInputException e) {
            return unreadable(String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            // A transform is other people's code, and one page must not stop a worker.
            return unreadable("The page could not be read: " + e);
        }
    }

    private static Extraction unreadable(String message) {
        return new Extraction.Unreadable(new Problem(Cause.UNREADABLE, message, null, null));
    }
}
