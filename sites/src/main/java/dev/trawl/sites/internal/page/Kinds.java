package dev.trawl.sites.internal.page;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.filter.Starts;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A definition's {@code pages}: which kind a URL is, and which kinds lead to which. */
public final class Kinds {
    private static final Pattern SITEMAP_PATH = Pattern.compile("(?i)sitemap|\\.(xml|txt|gz|rss|atom)$|/(feed|rss)/?$");

    final PageKind.Shared shared;
    private final Map<String, PageKind> byName = new LinkedHashMap<>();

    public Kinds(Node pages, PageKind.Shared shared) {
        this.shared = shared;
        pages.members().forEach((name, node) -> byName.put(name, new PageKind(name, node, shared)));
        if (all().stream().allMatch(kind -> kind.items == null)) {
            throw pages.error("describe at least one kind of page that has \"fields\".");
        }
        Map<String, FieldType> types = new HashMap<>();
        for (PageKind kind : all()) {
            Node node = pages.get(kind.name);
            if (kind.details != null && !get(kind.details).isOneListing()) {
                throw node.get("details").error("a listing's own page needs \"fields\" and no \"items\".");
            }
            (kind.items == null ? Map.<String, Field>of() : kind.items.fields()).forEach((name, field) -> {
                FieldType earlier = types.putIfAbsent(name, field.type());
                if (earlier != null && earlier != field.type()) {
                    throw node.get("fields")
                            .error("\"" + name
                                    + "\" has another type on another kind of page. One column has one type.");
                }
            });
        }
    }

    public List<String> names() {
        return List.copyOf(byName.keySet());
    }

    public Set<String> volatileFields() {
        return all().stream()
                .flatMap(kind -> kind.items == null ? Stream.empty() : kind.items.fields().entrySet().stream())
                .filter(field -> field.getValue().isVolatile())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    Collection<PageKind> all() {
        return byName.values();
    }

    public PageKind get(String name) {
        PageKind kind = byName.get(name);
        if (kind == null) {
            throw new BadInputException(
                    shared.site() + " has no kind of page called \"" + name + "\". " + Nearest.hint(name, names()));
        }
        return kind;
    }

    PageKind first() {
        return all().iterator().next();
    }

    Optional<PageKind> matching(Url url) {
        return all().stream().filter(kind -> Follow.anyFinds(kind.match, url)).findFirst();
    }

    public PageKind ofStart(Starts.First start) {
        String named = start.kind();
        return named != null
                ? get(named)
                : matching(start.url())
                        .or(() -> all().stream()
                                .filter(kind -> kind.isSitemap() && looksLikeSitemap(start.url()))
                                .findFirst())
                        .orElse(first());
    }

    /** The kind of a followed link whose rule names none. */
    Optional<PageKind> ofLink(Url url, PageKind from) {
        return matching(url).or(() -> Optional.of(from).filter(kind -> kind.match.isEmpty()));
    }

    /** The kind of a page in a sitemap, which lists pages of every sort. */
    Optional<PageKind> ofEntry(Url url, PageKind from) {
        return matched().isEmpty() ? Optional.of(usualEntry(from)) : matching(url);
    }

    private PageKind usualEntry(PageKind from) {
        return !from.isSitemap()
                ? from
                : all().stream().filter(kind -> kind.items != null).findFirst().orElseThrow();
    }

    private List<PageKind> matched() {
        return all().stream()
                .filter(kind -> !kind.match.isEmpty() && !kind.isSitemap())
                .toList();
    }

    private static boolean looksLikeSitemap(Url url) {
        return SITEMAP_PATH.matcher(url.path()).find();
    }

    /** The kinds that a start may be read as, or give if it turns out to be a sitemap. */
    public List<PageKind> roots(Starts.First start) {
        List<PageKind> roots = new ArrayList<>(List.of(ofStart(start)));
        if (looksLikeSitemap(start.url())
                && !roots.get(0).isSitemap()
                && !matched().isEmpty()) {
            roots.addAll(matched());
        }
        return roots;
    }

    /** The fields of every kind that can be reached from these, in the order in which they are reached. */
    public List<Column> columns(Collection<PageKind> roots, boolean details) {
        List<PageKind> reached = new ArrayList<>(roots);
        for (int i = 0; i < reached.size(); i++) {
            targets(reached.get(i)).stream()
                    .distinct()
                    .filter(kind -> !reached.contains(kind))
                    .toList()
                    .forEach(reached::add);
        }
        if (details) {
            addDetails(reached);
        }
        Map<String, Column> columns = new LinkedHashMap<>();
        reached.forEach(kind -> kind.columns().forEach(column -> columns.putIfAbsent(column.getName(), column)));
        Column last = columns.remove("fetched_at");
        List<Column> ordered = new ArrayList<>(columns.values());
        if (last != null) {
            ordered.add(last);
        }
        return ordered;
    }

    private void addDetails(List<PageKind> reached) {
        for (PageKind kind : List.copyOf(reached)) {
            if (kind.details != null) {
                reached.add(get(kind.details));
            }
        }
        if (reached.stream().noneMatch(PageKind::isOneListing)) {
            throw new BadInputException("--details is not available: for this search, the definition of "
                    + shared.site() + " does not describe a listing's own page. Leave it out.");
        }
    }

    private List<PageKind> targets(PageKind from) {
        List<PageKind> targets = new ArrayList<>();
        boolean toldByUrl = from.isSitemap() && from.follow.isEmpty();
        for (Follow rule : from.follow) {
            if (rule.kind() == null) {
                toldByUrl = true;
            } else {
                targets.add(get(rule.kind()));
            }
        }
        if (toldByUrl) {
            targets.addAll(matched().isEmpty() ? List.of(usualEntry(from)) : matched());
        }
        return targets;
    }
}
