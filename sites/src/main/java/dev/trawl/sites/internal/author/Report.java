package dev.trawl.sites.internal.author;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Link;
import dev.trawl.schemas.LinkRole;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sites.internal.Extraction;
import dev.trawl.sites.internal.Site;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says what a definition made of a page, in text that is safe for a terminal. */
public final class Report {
    static final int MAX_VALUE_LENGTH = 200;

    /** Controls, and the marks that reverse the direction of a line. */
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]");

    private Report() {}

    /** How full each column is, the first {@code shown} listings, and where the page leads. */
    public static String of(Site site, Extraction extraction, int shown) {
        if (!(extraction instanceof Extraction.Read read)) {
            return "The page fails: "
                    + safe(((Extraction.Unreadable) extraction).problem().getMessage()) + "\n";
        }
        List<Listing> listings = read.listings();
        StringBuilder text = new StringBuilder(
                count(listings.size(), "listing", "listings") + ", read as the kind " + safe(read.kind()) + ".\n");
        List<String> names = listings.isEmpty()
                ? List.of()
                : site.columns(read.kind(), false).stream()
                        .map(Column::getName)
                        .filter(name -> !name.equals("fetched_at"))
                        .toList();
        int width = names.stream().mapToInt(String::length).max().orElse(1);
        for (Listing listing : listings.subList(0, Math.min(shown, listings.size()))) {
            for (String name : names) {
                String line =
                        String.format(Locale.ROOT, "  %-" + width + "s  %s", name, value(Listings.get(listing, name)));
                text.append(line.stripTrailing()).append('\n');
            }
            text.append('\n');
        }
        if (!names.isEmpty()) {
            text.append(names.stream()
                    .map(name -> name + " "
                            + listings.stream()
                                    .filter(listing -> Listings.get(listing, name) != null)
                                    .count())
                    .collect(Collectors.joining(", ", "Filled: ", ".\n")));
        }
        for (LinkRole role : List.of(LinkRole.NEXT, LinkRole.FOLLOW)) {
            List<Link> links =
                    read.links().stream().filter(link -> link.getRole() == role).toList();
            if (!links.isEmpty()) {
                text.append(role == LinkRole.NEXT ? "Next: " : "Follows: ")
                        .append(value(links.get(0).getUrl()))
                        .append(links.size() > 1 ? " and " + (links.size() - 1) + " more\n" : "\n");
            }
        }
        read.dropped().forEach((reason, count) -> text.append("Dropped " + count + ": " + safe(reason) + ".\n"));
        read.warnings().forEach(warning -> text.append("Warning: " + safe(warning) + "\n"));
        return text.toString();
    }

    /** One line, cut if it is long. */
    private static String value(@Nullable Object value) {
        return value(value, MAX_VALUE_LENGTH);
    }

    static String value(@Nullable Object value, int length) {
        String text =
                value instanceof BigDecimal number ? number.toPlainString() : value == null ? "" : value.toString();
        boolean cut = text.codePointCount(0, text.length()) > length;
        return safe(cut ? text.substring(0, text.offsetByCodePoints(0, length)) + "…" : text);
    }

    static String safe(String text) {
        return UNSAFE.matcher(text.replaceAll("[\\r\\n\\t]\\s*+", " ")).replaceAll("\uFFFD");
    }

    static String count(int count, String one, String many) {
        return count + " " + (count == 1 ? one : many);
    }
}
