package dev.trawl.producer.internal.ledger;

import static java.util.Objects.requireNonNull;

import dev.trawl.schemas.Link;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.producer.LedgerEntry;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * Opens a search's start URLs. A long list is stored in slices and opened a step at a time: in one go it would hold up
 * other searches, and outlast its transaction, which would then be tried again for ever.
 *
 * <p>Every slice is admitted before any is sent, so no link that is found can take a start URL's place or rank.
 */
final class Starts {
    private static final int SLICE_LINKS = 2000;

    /** Well under the size of record that Kafka takes by default. */
    private static final int SLICE_CHARS = 400_000;

    private static final Codec<Link> LINKS = Codec.of(Link.class);

    /** The entry whose number is the next step, and whose text is the count of slices. */
    private static final String CURSOR = "cursor";

    private final Entries entries;
    private final Frontier frontier;

    Starts(Entries entries, Frontier frontier) {
        this.entries = entries;
        this.frontier = frontier;
    }

    static boolean arePending(Entries entries) {
        return entries.starts(CURSOR) != null;
    }

    /** Returns whether some are left for {@link #step()}. */
    boolean begin(List<Link> links) {
        if (links.size() <= SLICE_LINKS) {
            for (int i = 0; i < links.size(); i++) {
                if (frontier.admitStart(links.get(i))) {
                    frontier.sendStart(links.get(i), i);
                }
            }
            frontier.flush();
            return false;
        }
        int slices = 0;
        for (int next = 0; next < links.size(); slices++) {
            int first = next;
            StringBuilder lines = new StringBuilder();
            while (next < links.size() && next - first < SLICE_LINKS && lines.length() < SLICE_CHARS) {
                lines.append(Base64.getEncoder().encodeToString(LINKS.encode(links.get(next++))))
                        .append('\n');
            }
            entries.putStarts(Integer.toString(slices), new LedgerEntry((long) first, lines.toString()));
        }
        entries.putStarts(CURSOR, new LedgerEntry(0L, Integer.toString(slices)));
        return true;
    }

    /** Admits or sends one slice. Returns whether there is more to do. */
    boolean step() {
        LedgerEntry cursor = requireNonNull(entries.starts(CURSOR));
        long step = cursor.getNumber();
        int slices = Integer.parseInt(requireNonNull(cursor.getText()));
        String name = Long.toString(step % slices);
        LedgerEntry slice = requireNonNull(entries.starts(name));
        List<String> lines = requireNonNull(slice.getText()).lines().toList();
        if (step < slices) {
            entries.putStarts(name, new LedgerEntry(slice.getNumber(), admit(lines)));
        } else {
            send(lines, (int) slice.getNumber());
            entries.deleteStarts(name);
        }
        if (step + 1 == 2L * slices) {
            entries.deleteStarts(CURSOR);
            return false;
        }
        entries.putStarts(CURSOR, new LedgerEntry(step + 1, cursor.getText()));
        return true;
    }

    /** A URL that is dropped leaves an empty line, so that the others keep their numbers. */
    private String admit(List<String> lines) {
        List<String> kept = new ArrayList<>();
        for (String line : lines) {
            kept.add(frontier.admitStart(link(line)) ? line : "");
        }
        return String.join("\n", kept);
    }

    private void send(List<String> lines, int first) {
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isEmpty()) {
                frontier.sendStart(link(lines.get(i)), first + i);
            }
        }
        frontier.flush();
    }

    private static Link link(String line) {
        return LINKS.decode(Base64.getDecoder().decode(line));
    }
}
