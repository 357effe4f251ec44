package dev.trawl.fetch.internal;

import java.util.Base64;
import java.util.BitSet;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Tracks one partition, whose records finish in any order. The commit is the first unfinished offset. Its metadata marks
 * the finished records beyond that, so the next owner does not fetch a fast host's pages again because of a slow host's.
 */
final class Offsets {
    /** The format's version, before a bitmap in Base64 whose first bit is the committed offset. */
    private static final String FORMAT = "done1:";

    /** As many bits as fit in the 4,096 characters of metadata that a broker takes by default. */
    static final int WINDOW = 24_000;

    /** Each unfinished record's weight. */
    private final NavigableMap<Long, Integer> open = new TreeMap<>();

    private final long inheritedFrom;
    private final BitSet inherited;
    private long next = -1;
    private long weight;

    /** @param committed what the last owner left */
    Offsets(@Nullable OffsetAndMetadata committed) {
        inheritedFrom = committed == null ? 0 : committed.offset();
        inherited = committed == null ? new BitSet() : bitmap(committed.metadata());
    }

    /** Takes on a record. False if an earlier owner has finished it. */
    synchronized boolean begin(long offset, int recordWeight) {
        if (offset < Math.max(next, inheritedFrom)) {
            // The log was cut back or made anew, so these are other records.
            inherited.clear();
        }
        next = offset + 1;
        if (wasFinished(offset)) {
            return false;
        }
        Integer replaced = open.put(offset, recordWeight);
        weight += recordWeight - (replaced == null ? 0 : replaced);
        return true;
    }

    /** Steps over offsets that hold no record to read, such as transaction markers. */
    synchronized void skipTo(long offset) {
        next = Math.max(next, offset);
    }

    synchronized void finish(long offset) {
        Integer recordWeight = open.remove(offset);
        weight -= recordWeight == null ? 0 : recordWeight;
    }

    /** Of all unfinished records together. */
    synchronized long weight() {
        return weight;
    }

    /** What is safe to commit, or null before anything was read. */
    synchronized @Nullable OffsetAndMetadata commit() {
        if (next < 0) {
            return null;
        }
        long first = open.isEmpty() ? next : Math.min(next, open.firstKey());
        BitSet done = new BitSet();
        done.set(0, (int) Math.min(next - first, WINDOW));
        open.headMap(first + WINDOW).keySet().forEach(offset -> done.clear((int) (offset - first)));
        long end = Math.min(inheritedFrom + inherited.length(), first + WINDOW);
        for (long offset = next; offset < end; offset++) {
            done.set((int) (offset - first), wasFinished(offset));
        }
        String metadata = done.isEmpty() ? "" : FORMAT + Base64.getEncoder().encodeToString(done.toByteArray());
        return new OffsetAndMetadata(first, metadata);
    }

    private boolean wasFinished(long offset) {
        long bit = offset - inheritedFrom;
        return bit >= 0 && bit < inherited.length() && inherited.get((int) bit);
    }

    /** Metadata that anything else wrote marks nothing, which at worst fetches a page again. */
    private static BitSet bitmap(String metadata) {
        try {
            return metadata.startsWith(FORMAT)
                    ? BitSet.valueOf(Base64.getDecoder().decode(metadata.substring(FORMAT.length())))
                    : new BitSet();
        } catch (IllegalArgumentException e) {
            return new BitSet();
        }
    }
}
