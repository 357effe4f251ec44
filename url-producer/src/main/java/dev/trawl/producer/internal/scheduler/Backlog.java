package dev.trawl.producer.internal.scheduler;

import static java.util.Objects.requireNonNull;

import dev.trawl.producer.internal.state.Agenda;
import dev.trawl.producer.internal.state.Table;
import dev.trawl.schemas.PageUrl;
import dev.trawl.schemas.internal.producer.BacklogEntry;
import dev.trawl.schemas.internal.producer.BacklogLevel;
import dev.trawl.schemas.internal.producer.HostQueue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One search's waiting pages on one host. Each level is a line of numbered entries that all wait equally long, so its
 * first entry is its earliest, and nothing ever needs a scan.
 */
record Backlog(Table<BacklogEntry> table, String host, HostQueue queue) {
    static final int NEW = 0;
    static final int HANDED_BACK = 1;

    /** Listings' own pages have a line of their own, so that a search at its limit can finish them and skip the rest. */
    private static final int DETAILS = -1;

    void add(PageUrl page, int level, long dueMs) {
        BacklogLevel line = line(level == NEW && page.getCarried() != null ? DETAILS : level, dueMs);
        table.put(key(line, line.getTail()), new BacklogEntry(page, dueMs));
        line.setTail(line.getTail() + 1);
    }

    /** When the first page that is still wanted is due. */
    long nextDue() {
        long due = Agenda.NEVER;
        for (BacklogLevel line : queue.getLevels()) {
            if (isWanted(line)) {
                due = Math.min(due, line.getDueMs());
            }
        }
        return due;
    }

    /** Pages that were tried before go first: an early page should not wait behind the whole search. */
    PageUrl takeDue(long nowMs) {
        for (int i = queue.getLevels().size() - 1; i >= 0; i--) {
            BacklogLevel line = queue.getLevels().get(i);
            if (isWanted(line) && line.getDueMs() <= nowMs) {
                return take(line);
            }
        }
        throw new IllegalStateException("no page is due");
    }

    @Nullable
    PageUrl takeUnwanted() {
        for (BacklogLevel line : queue.getLevels()) {
            if (!isWanted(line)) {
                return take(line);
            }
        }
        return null;
    }

    private boolean isWanted(BacklogLevel line) {
        return !queue.getDropped() && (queue.getStop() == null || (queue.getSpareStarted() && line.getLevel() != NEW));
    }

    private PageUrl take(BacklogLevel line) {
        String key = key(line, line.getHead());
        PageUrl page = requireNonNull(table.get(key)).getPage();
        table.delete(key);
        line.setHead(line.getHead() + 1);
        if (line.getHead() == line.getTail()) {
            queue.getLevels().removeIf(other -> other.getLevel() == line.getLevel());
        } else if (line.getLevel() > HANDED_BACK) {
            line.setDueMs(requireNonNull(table.get(key(line, line.getHead()))).getDueMs());
        }
        return page;
    }

    private BacklogLevel line(int level, long dueMs) {
        List<BacklogLevel> lines = queue.getLevels();
        int at = 0;
        while (at < lines.size() && lines.get(at).getLevel() < level) {
            at++;
        }
        if (at == lines.size() || lines.get(at).getLevel() != level) {
            lines.add(at, new BacklogLevel(level, 0L, 0L, dueMs));
        }
        return lines.get(at);
    }

    private String key(BacklogLevel line, long number) {
        return host + " " + queue.getSearchId() + " " + line.getLevel() + " " + number;
    }
}
