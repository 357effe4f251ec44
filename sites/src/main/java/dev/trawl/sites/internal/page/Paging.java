package dev.trawl.sites.internal.page;

import dev.trawl.sites.internal.BadInputException;
import dev.trawl.sites.internal.field.Context;
import dev.trawl.sites.internal.field.Field;
import dev.trawl.sites.internal.field.FieldType;
import dev.trawl.sites.internal.url.Url;
import dev.trawl.sites.internal.yaml.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A page's {@code paging}: results numbered in the query or the path.
 *
 * @param first the number's value on the first page
 * @param step what each page adds to it
 * @param size the results on a full page, or null if that is not known
 * @param cap the most pages that the site shows, or null if it shows them all
 * @param count finds the number of pages
 */
record Paging(
        PageNumber number,
        int first,
        int step,
        @Nullable Integer size,
        @Nullable Integer cap,
        @Nullable Field count) {
    /** Bounds the links that one page can give, whatever count it claims. */
    static final int MAX_PAGES = 10_000;

    static Paging read(Node node, Context context) {
        node.allowing("param", "path", "first", "step", "size", "cap", "count", "split");
        return new Paging(
                PageNumber.read(node),
                node.find("first").map(value -> value.integer(0, MAX_PAGES)).orElse(1),
                node.find("step").map(value -> value.integer(1, MAX_PAGES)).orElse(1),
                node.find("size").map(value -> value.integer(1, MAX_PAGES)).orElse(null),
                node.find("cap").map(value -> value.integer(1, MAX_PAGES)).orElse(null),
                node.find("count")
                        .map(value -> new Field(value, FieldType.INTEGER, context))
                        .orElse(null));
    }

    /** Refuses a start that the site would answer with an error page. */
    void check(Url url) {
        String written = number.in(url);
        long last = first + ((cap == null ? Integer.MAX_VALUE : cap) - 1L) * step;
        if (written == null) {
            return;
        }
        long value = value(url);
        if (!isNumber(written) || value < first || value > last || (value - first) % step != 0) {
            throw new BadInputException(
                    "The URL's " + number.name() + " must be one of " + first + ", " + (first + step) + " and so on"
                            + (cap == null ? "" : " up to " + last) + ", not \"" + written + "\": " + url);
        }
    }

    /** Many a site has no path for page 1, so only a parameter is written out. */
    Url numbered(Url url) {
        return number instanceof PageNumber.InQuery ? number.set(url, value(url)) : url;
    }

    /** How many pages come before this one. */
    long before(Url url) {
        return (value(url) - first) / step;
    }

    @Nullable
    Long pagesFor(@Nullable Long results) {
        return results == null || size == null ? null : Long.valueOf(results <= 0 ? 0 : (results - 1) / size + 1);
    }

    long reachable(long results) {
        return cap == null || size == null ? results : Math.min(results, (long) cap * size);
    }

    /** At most {@code most} of the pages after this one, of results that fill {@code pages}. */
    List<Url> after(Url url, long pages, int most) {
        long last = first + (Math.min(pages, cap == null ? Integer.MAX_VALUE : cap) - 1) * step;
        List<Url> urls = new ArrayList<>();
        for (long value = value(url) + step; value <= last && urls.size() < most; value += step) {
            urls.add(number.set(url, value));
        }
        return urls;
    }

    /** Whether a redirect led to an earlier page, as some sites do for a page past the end. */
    boolean wentBack(Url asked, Url reached) {
        return value(reached) < value(asked);
    }

    private long value(Url url) {
        String written = number.in(url);
        return written != null && isNumber(written) ? Long.parseLong(written) : first;
    }

    private static boolean isNumber(String text) {
        return text.length() <= 9 && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
