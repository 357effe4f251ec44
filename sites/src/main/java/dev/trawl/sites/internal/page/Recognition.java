package dev.trawl.sites.internal.page;

import dev.trawl.schemas.internal.Bodies;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Page;
import dev.trawl.sites.internal.json.Bytes;
import dev.trawl.sites.internal.json.Needle;
import dev.trawl.sites.internal.url.Url;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Works out what a page is before it is read: whether it is a gzip file, where it came from, and its kind. */
public final class Recognition {
    /** What sitemaps.org allows a sitemap once it is unpacked. */
    private static final long MAX_UNPACKED_BYTES = 50L << 20;

    private static final int MAX_TAG_LENGTH = 2000;
    private static final int MAX_MENTIONS = 20;
    private static final List<Needle> OWN_ADDRESS =
            List.of(new Needle("canonical"), new Needle("og:url"), new Needle("hreflang"), new Needle("hrefLang"));
    private static final Pattern TAG = Pattern.compile(
            "(?i)<(?:link|meta)(?=[^>]*\\s(?:hreflang=|(?:rel|property)=[\"']?(?:canonical|og:url)))[^>]*\\s(?:href|content)=[\"']?([^\"'\\s>]++)");

    private Recognition() {}

    public static Extraction read(Page packed, Kinds kinds) {
        Page page;
        try {
            page = unpacked(packed);
        } catch (Bodies.UnreadableException e) {
            return new Extraction.Unreadable(e.problem());
        }
        Url address = parse(page.finalUrl())
                .or(() -> parse(page.url()))
                .or(() -> ownAddress(new Bytes(page.body())))
                .orElse(null);
        String named = page.kind();
        List<PageKind> candidates = named != null ? List.of(kinds.get(named)) : candidates(address, kinds);
        Extraction best = null;
        for (PageKind kind : candidates) {
            Reading reading = new Reading(kind, kinds, page, address);
            Extraction extraction = reading.result();
            if (reading.foundItems() || (extraction instanceof Extraction.Read && kind.items != null)) {
                return extraction;
            } else if (best == null
                    || (best instanceof Extraction.Unreadable && extraction instanceof Extraction.Read)) {
                best = extraction;
            }
        }
        return Objects.requireNonNull(best);
    }

    /** The kind that the address tells, or else every kind that it does not rule out. */
    private static List<PageKind> candidates(@Nullable Url address, Kinds kinds) {
        if (address == null) {
            return List.copyOf(kinds.all());
        }
        Optional<PageKind> told = kinds.matching(address)
                .or(() -> kinds.shared.starts().like(address).map(kinds::ofStart));
        List<PageKind> open = told.map(List::of)
                .orElseGet(() -> kinds.all().stream()
                        .filter(kind -> kind.match.isEmpty())
                        .toList());
        return open.isEmpty() ? List.copyOf(kinds.all()) : open;
    }

    /** A .gz file is still packed once the response's own encoding is undone. */
    private static Page unpacked(Page page) throws Bodies.UnreadableException {
        ByteBuffer body = page.body();
        if (body.remaining() < 2 || body.get(body.position()) != 0x1f || body.get(body.position() + 1) != (byte) 0x8b) {
            return page;
        }
        return new Page(
                page.url(),
                page.finalUrl(),
                page.kind(),
                page.number(),
                null,
                Bodies.decode(body.duplicate(), List.of("gzip"), MAX_UNPACKED_BYTES),
                page.fetchedAt(),
                page.details(),
                page.carried());
    }

    /** Where a saved page says that it, or failing that its translation, is. The bytes are searched, since a DOM may never be needed. */
    private static Optional<Url> ownAddress(Bytes page) {
        for (Needle name : OWN_ADDRESS) {
            int mention = page.indexOf(name, 0);
            for (int tries = 0; mention >= 0 && tries < MAX_MENTIONS; tries++) {
                int start = mention;
                while (start > 0 && page.at(start) != '<' && mention - start < MAX_TAG_LENGTH) {
                    start--;
                }
                Matcher tag = TAG.matcher(page.text(start, mention + MAX_TAG_LENGTH));
                Optional<Url> url =
                        tag.lookingAt() ? Url.parse(Parser.unescapeEntities(tag.group(1), true)) : Optional.empty();
                if (url.isPresent()) {
                    return url;
                }
                mention = page.indexOf(name, mention + 1);
            }
        }
        return Optional.empty();
    }

    private static Optional<Url> parse(@Nullable String url) {
        return Optional.ofNullable(url).flatMap(Url::parse);
    }
}
