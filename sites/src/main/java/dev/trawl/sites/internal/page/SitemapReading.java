package dev.trawl.sites.internal.page;

import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.url.Url;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Turns a sitemap's entries into links. */
final class SitemapReading {
    private final Kinds kinds;
    private final PageKind kind;
    private final Links links = new Links();

    private SitemapReading(Kinds kinds, PageKind kind) {
        this.kinds = kinds;
        this.kind = kind;
    }

    static Extraction of(Sitemap sitemap, Url base, PageKind kind, Kinds kinds) throws UnreadableException {
        SitemapReading reading = new SitemapReading(kinds, kind);
        Map<String, Long> dropped = new TreeMap<>();
        List<String> entries = sitemap.entries();
        for (String entry : entries) {
            Optional<Url> url = base.resolve(entry);
            if (url.isEmpty()) {
                dropped.merge("not a URL", 1L, Long::sum);
            } else if (sitemap.form() == Sitemap.Form.INDEX) {
                reading.links.follow(url.get(), kind, false, 0);
            } else {
                reading.follow(url.get());
            }
        }
        // One of a site's sitemaps often lists only pages of another sort, so this is no failure.
        List<String> warnings = reading.links.followsAny()
                ? List.of()
                : List.of(
                        entries.isEmpty()
                                ? "A sitemap lists no pages."
                                : "A sitemap lists no page that the definition's \"match\" or \"follow\" accepts.");
        return new Extraction.Read(kind.name, List.of(), reading.links.all(), null, dropped, warnings);
    }

    private void follow(Url url) throws UnreadableException {
        if (!kind.isSitemap() || kind.follow.isEmpty()) {
            add(url, kinds.ofEntry(url, kind));
            return;
        }
        for (Follow rule : kind.follow) {
            Url admitted = rule.admit(url).orElse(null);
            if (admitted != null) {
                add(
                        admitted,
                        rule.kind() == null ? kinds.ofEntry(admitted, kind) : Optional.of(kinds.get(rule.kind())));
            }
        }
    }

    private void add(Url url, Optional<PageKind> target) throws UnreadableException {
        if (target.isPresent()) {
            links.follow(url, target.get(), target.get().leadsOn(), 0);
        }
    }
}
