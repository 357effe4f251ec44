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
 * A page's {@code paging}: results numbered by a query parameter.
 *
 * @param first the parameter's value on the first page
 * @param step what each page adds to it
 * @param size the results on a full page
 * @param cap the most pages that the site shows, or null if it shows them all
 * @param count finds the number of pages
 */
record Paging(
        String param,
        int first,
        int step,
        int size,
        @Nullable Integer cap,
        @Nullable Field count) {
    /** Bounds the links that one page can give, whatever count it claims. */
    static final int MAX_PAGES = 10_000;

    static Paging read(Node node, Context context) {
        node.allowing("param", "first", "step", "size", "cap", "count");
        return new Paging(
                node.get("param").text(),
                node.find("first").map(value -> value.integer(0, MAX_PAGES)).orElse(1),
                node.find("step").map(value -> value.integer(1, MAX_PAGES)).orElse(1),
                node.get("size").integer(1, MAX_PAGES),
                node.find("cap").map(value -> value.integer(1, MAX_PAGES)).orElse(null),
                node.find("count")
                        .map(value -> new Field(value, FieldType.INTEGER, context))
                        .orElse(null));
    }

    /** Refuses a start that the site would answer with an error page. */
    void check(Url url) {
        String written = url.query().contains(param) ? url.parameters().first(param) : null;
        long last = first + ((cap == null ? Integer.MAX_VALUE : cap) - 1L) * step;
        if (written == null) {
            return;
        }
        long value = value(url);
        if (!isNumber(written) || value < first || value > last || (value - first) % step != 0) {
            throw new BadInputException("The URL's " + param + " must be one of " + first + ", " + (first + step)
                    + " and so on" + (cap == null ? "" : " up to " + last) + ", not \"" + written + "\": " + url);
        }
    }

    Url numbered(Url url) {
        return at(url, value(url));
    }

    /** How many pages come before this one. */
    long before(Url url) {
        return (value(url) - first) / step;
    }

    long pagesFor(long results) {
        return results <= 0 ? 0 : (results - 1) / size + 1;
    }

    long reachable(long results) {
        return cap == null ? results : Math.min(results, (long) cap * size);
    }

    /** At most {@code most} of the pages after this one, of results that fill {@code pages}. */
    List<Url> after(Url url, long pages, int most) {
        long last = first + (Math.min(pages, cap == null ? Integer.MAX_VALUE : cap) - 1) * step;
        List<Url> urls = new ArrayList<>();
        for (long value = value(url) + step; value <= last && urls.size() < most; value += step) {
            urls.add(at(url, value));
        }
        return urls;
    }

    private Url at(Url url, long value) {
        return url.with(url.parameters().set(param, Long.toString(value)));
    }

    private long value(Url url) {
        String written = url.parameters().first(param);
        return written != null && isNumber(written) ? Long.parseLong(written) : first;
    }

    private static boolean isNumber(String text) {
        return text.length() <= 9 && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
