package dev.trawl.producer.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.SearchStatus;
import dev.trawl.schemas.internal.producer.LedgerEntry;
import dev.trawl.sites.internal.Urls;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * One search's entries. Each key is the search's id, a colon and a digest, so keys are short and evenly spread. The
 * digest takes in the search's start time: a later search under the same id has page ids of its own.
 */
final class Entries {
    static final int PARTS = 256;

    private static final int DIGEST_BYTES = 12;
    private static final long SWEPT_AT_ONCE = 5000;

    private final Table<LedgerEntry> table;
    private final String prefix;
    private final long salt;
    private @Nullable MessageDigest sha256;

    Entries(Table<LedgerEntry> table, SearchStatus status) {
        this.table = table;
        prefix = status.getId() + ":";
        salt = status.getStartedAt().toEpochMilli();
    }

    String pageId(String url) {
        return key("page", Urls.canonical(url));
    }

    @Nullable
    LedgerEntry page(String pageId) {
        return table.get(pageId);
    }

    /** Records the one attempt whose outcome will count, or with 0 that none will. */
    void expect(PageUrl page, int attempt) {
        Listing carried = page.getCarried();
        table.put(page.getPageId(), new LedgerEntry((long) attempt, carried == null ? null : carried.getId()));
    }

    void expectFirstAttempt(String pageId) {
        table.put(pageId, new LedgerEntry(1L, null));
    }

    /** Part of a long list of start URLs, as {@link Starts} keeps it. */
    @Nullable
    LedgerEntry starts(String part) {
        return table.get(key("starts", part));
    }

    void putStarts(String part, LedgerEntry entry) {
        table.put(key("starts", part), entry);
    }

    void deleteStarts(String part) {
        table.delete(key("starts", part));
    }

    /** Counts one more result page for a start URL, unless that would pass the limit. Its own page is the first. */
    boolean takeResultPage(int start, int limit) {
        String key = key("start", Integer.toString(start));
        LedgerEntry entry = table.get(key);
        long used = entry == null ? 1 : entry.getNumber();
        if (used >= limit) {
            return false;
        }
        table.put(key, new LedgerEntry(used + 1, null));
        return true;
    }

    /** Notes how many results the parts of a page that is split may claim between them. */
    void allowParts(String pageId, long results) {
        table.put(key("parts", pageId), new LedgerEntry(results, null));
    }

    /** Returns whether a part's claim still fits in that. */
    boolean claim(String pageId, long results) {
        LedgerEntry entry = table.get(key("parts", pageId));
        long left = (entry == null ? 0 : entry.getNumber()) - results;
        allowParts(pageId, Math.max(0, left));
        return left >= 0;
    }

    /** Returns whether the listing is new to the search. */
    boolean addListing(String id) {
        return add(key("listing", id));
    }

    /** Returns whether the host is new to the search, in which case it is now the one with this number. */
    boolean addHost(String host, int number) {
        boolean added = add(key("host", host));
        if (added) {
            table.put(key("host-number", Integer.toString(number)), new LedgerEntry(0L, host));
        }
        return added;
    }

    String host(int number) {
        return requireNonNull(requireNonNull(table.get(key("host-number", Integer.toString(number))))
                .getText());
    }

    /** Deletes a small search's entries, or the next part of a large one's. Returns how many parts are now gone. */
    int sweep(int part, long size) {
        if (size <= SWEPT_AT_ONCE) {
            table.deletePrefix(prefix);
            return PARTS;
        }
        table.deletePrefix(prefix + HexFormat.of().toHexDigits((byte) part));
        return part + 1;
    }

    private boolean add(String key) {
        if (table.get(key) != null) {
            return false;
        }
        table.put(key, new LedgerEntry(0L, null));
        return true;
    }

    private String key(String type, String name) {
        try {
            if (sha256 == null) {
                sha256 = MessageDigest.getInstance("SHA-256");
            }
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        byte[] digest = sha256.digest((salt + " " + type + " " + name).getBytes(UTF_8));
        return prefix + HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
    }
}
