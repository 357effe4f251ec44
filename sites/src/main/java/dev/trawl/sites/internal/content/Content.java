package dev.trawl.sites.internal.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.trawl.sites.internal.json.Bytes;
import dev.trawl.sites.internal.url.Url;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/** One page, in whichever forms its selectors ask for. Each is made at most once. For one thread. */
public final class Content {
    private static final int START_LENGTH = 1024;
    /** Nested XPath predicates multiply, so what they may visit is bounded, as a pattern's time is. */
    private static final long MAX_STEPS = 100_000_000;

    private final Bytes body;
    private final @Nullable String contentType;
    private final @Nullable Charset override;
    private final Url url;
    private final Map<Object, Object> derived = new HashMap<>();
    private @Nullable Format format;
    private @Nullable Encoding encoding;
    private @Nullable Bytes utf8;
    private @Nullable Document document;
    private @Nullable Url base;
    private long steps;
    private boolean doubted;

    public Content(
            ByteBuffer body,
            @Nullable String contentType,
            @Nullable Charset override,
            @Nullable Format format,
            Url url) {
        this.body = new Bytes(body);
        this.contentType = contentType;
        this.override = override;
        this.format = format;
        this.url = url;
    }

    /** Says that the URL only stands in for an unknown one, so that links can be resolved. */
    public void doubtUrl() {
        doubted = true;
    }

    /** The page's own URL, or no text if that is unknown. */
    public String address() {
        return doubted ? "" : url.toString();
    }

    public Url url() {
        return url;
    }

    public Charset charset() {
        return encoding().charset();
    }

    private Encoding encoding() {
        if (encoding == null) {
            encoding = Encoding.of(body, contentType, override);
        }
        return encoding;
    }

    public Format format() {
        if (format == null) {
            format = Format.of(body.text(encoding().mark(), START_LENGTH, charset()), contentType, url.path());
        }
        return format;
    }

    public String text() {
        return body.text(encoding().mark(), body.length(), charset());
    }

    /** The page in UTF-8 with no byte-order mark, which for most pages is its own bytes. */
    public Bytes utf8() {
        if (utf8 == null) {
            utf8 = charset().equals(UTF_8) && encoding().mark() == 0
                    ? body
                    : new Bytes(ByteBuffer.wrap(text().getBytes(UTF_8)));
        }
        return utf8;
    }

    public Document document() {
        if (document == null) {
            document = Markup.parse(text(), format() == Format.XML);
            base = null;
        }
        return document;
    }

    /** What links are relative to. A page that is read without its tree has only its URL. */
    public Url base() {
        if (base == null) {
            String href = document == null || format() == Format.XML ? null : Markup.base(document);
            base = href == null ? url : url.resolve(href).orElse(url);
        }
        return base;
    }

    /** Something worked out from the whole page, kept so that its items share it. */
    public <T> T once(Object key, Class<T> type, Supplier<T> maker) {
        Object known = derived.get(key);
        if (known == null) {
            known = maker.get();
            derived.put(key, known);
        }
        return type.cast(known);
    }

    void spend(int cost, String selector) {
        steps += cost;
        if (steps > MAX_STEPS) {
            throw new ContentException("The XPath " + selector + " took the page past the limit of " + MAX_STEPS
                    + " steps. Make it narrower, or use CSS.");
        }
    }
}
