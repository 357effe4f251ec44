package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.content.Format;
import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.yaml.Node;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What compiling a field needs.
 *
 * @param projection takes the paths into the JSON at hand: an item's if the items are JSON, else the page's
 * @param root takes those into the page's JSON
 * @param format the page's, or null to tell it from the content
 * @param bare the language of bare text, or null where only the content can tell
 * @param pageBare the same for the whole page
 */
public record Context(
        Projection projection,
        Projection root,
        @Nullable Locale locale,
        @Nullable Format format,
        @Nullable Format bare,
        @Nullable Format pageBare) {

    /** For a kind of page, by its {@code format} and {@code data}. */
    public static Context of(Node kind, @Nullable Locale locale) {
        Format format = kind.find("format")
                .map(node -> node.oneOf("format", List.of("html", "json", "xml", "csv", "sitemap")))
                .map(word -> word.equals("sitemap") ? Format.XML : Format.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElse(null);
        Format bare = kind.find("data").isPresent() ? Format.JSON : format;
        Projection projection = new Projection();
        return new Context(projection, projection, locale, format, bare, bare);
    }

    Context within(Projection item, @Nullable Format language) {
        return new Context(item, root, locale, format, language, pageBare);
    }

    Context page() {
        return within(root, pageBare);
    }

    public Context withLocale(Locale other) {
        return new Context(projection, root, other, format, bare, pageBare);
    }
}
