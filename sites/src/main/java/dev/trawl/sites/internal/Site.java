package dev.trawl.sites.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.schemas.Cause;
import dev.trawl.schemas.Column;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Problem;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.filter.Starts;
import dev.trawl.sites.internal.page.NotFound;
import dev.trawl.sites.internal.page.PageKind;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A site definition, compiled: filters become URLs, and pages become listings and links. Safe to share between threads. */
public final class Site {
    private final String text;
    private final String name;
    private final String description;
    private final @Nullable String notice;
    private final Defaults defaults;
    private final Starts starts;
    private final Set<String> hosts = new HashSet<>();
    private final Map<String, PageKind> kinds = new LinkedHashMap<>();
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
        defaults = readDefaults(root.find("defaults").map(node -> node.allowing("pages", "rate", "concurrency")));
        starts = new Starts(root);
        starts.origins().forEach(origin -> hosts.add(origin.host()));
        root.find("hosts").ifPresent(list -> list.items().forEach(host -> hosts.add(readHost(host))));
        NotFound notFound = root.find("not_found").map(NotFound::read).orElse(NotFound.NEVER);
        PageKind.Shared shared = new PageKind.Shared(name, starts.origins().get(0), notFound, starts.lookup());
        root.get("pages").members().forEach((kind, node) -> kinds.put(kind, new PageKind(kind, node, shared)));
        if (kinds.isEmpty()) {
            throw root.get("pages").error("describe at least one kind of page.");
        }
    }

    private static Defaults readDefaults(Optional<Node> node) {
        Optional<Node> rate = node.flatMap(defaults -> defaults.find("rate"));
        if (rate.isPresent() && rate.get().number().signum() < 0) {
            throw rate.get().error("expected requests a second, or 0 for no limit.");
        }
        return new Defaults(
                node.flatMap(defaults -> defaults.find("pages"))
                        .map(pages -> pages.text().equals("all") ? 0 : pages.integer(1, 1_000_000))
                        .orElse(null),
                null,
                null,
                null,
                null,
                rate.map(value -> value.number().doubleValue()).orElse(null),
                node.flatMap(defaults -> defaults.find("concurrency"))
                        .map(value -> value.integer(1, 1000))
                        .orElse(null),
                Map.of(),
                null);
    }

    private static String readHost(Node node) {
        return Url.parse("https://" + node.text())
                .filter(url -> !node.text().contains("/"))
                .orElseThrow(() -> node.error("expected a host alone, such as www.example.com."))
                .host();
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
            try {
                known = HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
            } catch (NoSuchAlgorithmException e) {
                throw new IllegalStateException("Every Java runtime has SHA-256", e);
            }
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

    public Defaults defaults() {
        return defaults;
    }

    public List<Filter> filters() {
        return starts.filters();
    }

    /** The kinds of page. A search starts at the first. */
    public List<String> kinds() {
        return List.copyOf(kinds.keySet());
    }

    public List<Column> columns(String kind, boolean details) {
        PageKind found = kinds.get(kind);
        if (found == null) {
            throw new BadInputException(unknownKind(kind));
        } else if (details) {
            throw new BadInputException("--details is not available: the definition of " + name
                    + " does not describe a listing's own page. Leave it out.");
        }
        return found.columns();
    }

    /** The exact hosts that the definition names, as {@link Urls#host} gives them. Wildcards are not among them. */
    public Set<String> hosts() {
        return Set.copyOf(hosts);
    }

    /** Whether the definition names this host, given as {@link Urls#host} gives it. */
    public boolean allowsHost(String host) {
        return hosts.contains(host);
    }

    /**
     * Checks a search, and says where it starts.
     *
     * @param urls pasted searches to start from, with the filters put on top; if empty, the filters make the start
     */
    public Plan plan(Map<String, String> filters, List<String> urls, boolean details) {
        String kind = startKind().name();
        List<Column> columns = columns(kind, details);
        List<String> warnings = new ArrayList<>();
        List<Link> links = new ArrayList<>();
        for (Url url : startUrls(filters, urls, warnings)) {
            links.add(new Link(url.toString(), kind, LinkRole.NEXT, 1, true, null));
        }
        return new Plan(links, columns, warnings);
    }

    /**
     * The pages of a search that can be known without the network: at most {@code pages} for each start, or with 0 up to
     * the cap. It loads no Avro class, and so starts much faster than {@link #plan}.
     */
    public Preview preview(Map<String, String> filters, List<String> urls, int pages) {
        Preview preview = new Preview(new ArrayList<>(), new ArrayList<>());
        for (Url start : startUrls(filters, urls, preview.warnings())) {
            startKind().run(start, pages).forEach(url -> preview.urls().add(url.toString()));
        }
        return preview;
    }

    private List<Url> startUrls(Map<String, String> filters, List<String> urls, List<String> warnings) {
        if (urls.isEmpty()) {
            return starts.build(filters, warnings).stream()
                    .map(startKind()::first)
                    .toList();
        }
        List<Url> pasted = starts.amend(urls.stream().map(Urls::typed).toList(), filters, warnings);
        pasted.forEach(startKind()::check);
        return pasted;
    }

    /** Reads a page. Whatever its bytes, the answer is a result and never an exception. */
    public Extraction extract(Page page) {
        PageKind kind = page.kind() == null ? startKind() : kinds.get(page.kind());
        if (kind == null) {
            return unreadable(unknownKind(String.valueOf(page.kind())));
        }
        try {
            return kind.extract(page);
        } catch (RuntimeException e) {
            // A transform is other people's code, and one page must not stop a worker.
            return unreadable("The page could not be read: " + e);
        }
    }

    private static Extraction unreadable(String message) {
        return new Extraction.Unreadable(new Problem(Cause.UNREADABLE, message, null, null));
    }

    private PageKind startKind() {
        return kinds.values().iterator().next();
    }

    private String unknownKind(String kind) {
        return name + " has no kind of page called \"" + kind + "\". " + Nearest.hint(kind, kinds.keySet());
    }
}
