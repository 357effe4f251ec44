package dev.trawl.producer.internal.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** When each key next needs attention. It holds nothing of its own: it is rebuilt from the tables after a restart. */
public final class Agenda {
    public static final long NEVER = Long.MAX_VALUE;

    private record Item(long dueMs, String key) {}

    private final Map<String, Item> byKey = new HashMap<>();
    private final NavigableSet<Item> byTime =
            new TreeSet<>(Comparator.comparingLong(Item::dueMs).thenComparing(Item::key));

    public void set(String key, long dueMs) {
        Item old = byKey.remove(key);
        if (old != null) {
            byTime.remove(old);
        }
        if (dueMs != NEVER) {
            Item item = new Item(dueMs, key);
            byKey.put(key, item);
            byTime.add(item);
        }
    }

    /** Removes and gives the keys that are due, the longest overdue first. */
    public List<String> takeDue(long nowMs, int limit) {
        List<String> due = new ArrayList<>();
        while (due.size() < limit && !byTime.isEmpty() && byTime.first().dueMs() <= nowMs) {
            String key = byTime.first().key();
            set(key, NEVER);
            due.add(key);
        }
        return due;
    }
}
