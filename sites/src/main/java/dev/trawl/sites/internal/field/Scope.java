package dev.trawl.sites.internal.field;

import dev.trawl.sites.internal.content.Content;
import dev.trawl.sites.internal.content.Format;
import dev.trawl.sites.internal.content.Row;
import dev.trawl.sites.internal.json.Located;
import dev.trawl.sites.internal.json.PageData;
import dev.trawl.sites.internal.json.Projection;
import dev.trawl.sites.internal.url.Url;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** What selectors look at: a whole page, or one item on it. Nothing is decoded or parsed until one of them needs it. */
public final class Scope {
    private final Content content;
    private final Projection projection;
    private final int number;
    private final @Nullable Located data;
    /** An Element, a Located or a Row; null for the whole page. */
    private final @Nullable Object item;

    private Scope(Content content, Projection projection, int number, @Nullable Located data, @Nullable Object item) {
        this.content = content;
        this.projection = projection;
        this.number = number;
        this.data = data;
        this.item = item;
    }

    public static Scope of(
            ByteBuffer body,
            @Nullable String contentType,
            @Nullable Charset override,
            Context context,
            Url url,
            int number) {
        return new Scope(
                new Content(body, contentType, override, context.format(), url), context.root(), number, null, null);
    }

    /** The page with its {@code data}. */
    public Scope withJson(Object json) {
        return new Scope(content, projection, number, new Located(json, null), null);
    }

    Scope at(@Nullable Object found) {
        return new Scope(content, projection, number, data, found);
    }

    public Content content() {
        return content;
    }

    public Url base() {
        return content.base();
    }

    public @Nullable Object json() {
        Located json = located();
        return json == null ? null : json.value();
    }

    int number() {
        return number;
    }

    @Nullable
    Object item() {
        return item;
    }

    /** The language that bare text is in here. */
    Format language() {
        if (item == null) {
            return data != null ? Format.JSON : content.format();
        }
        return item instanceof Located ? Format.JSON : item instanceof Row ? Format.CSV : Format.HTML;
    }

    Element element() {
        return item instanceof Element element ? element : content.document();
    }

    @Nullable
    Located located() {
        if (item instanceof Located json) {
            return json;
        } else if (data != null || content.format() != Format.JSON) {
            return data;
        }
        return content.once(projection, Located.class, () -> new Located(PageData.response(content, projection), null));
    }
}
