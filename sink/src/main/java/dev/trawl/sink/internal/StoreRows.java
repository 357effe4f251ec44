package dev.trawl.sink.internal;

import dev.trawl.schemas.Listing;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sink.internal.store.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One search's listings on their way to its stores, a batch at a time. */
final class StoreRows implements AutoCloseable {
    private static final int MAX_ROWS = 4000;
    private static final int MAX_CHARACTERS = 4 << 20;
    private static final Duration MAX_DELAY = Duration.ofSeconds(1);
    private static final int MAX_REASONS = 10;

    private final List<Store> stores;
    private final Store.Shape shape;
    private final Waiting waiting;
    private final List<Store> abandoned = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();
    private List<Listing> batch = new ArrayList<>();
    private BiConsumer<Listing, String> onRefusal = (listing, reason) -> {};
    private long characters;
    private long firstAdded;
    private long refused;

    StoreRows(List<Store> stores, Store.Shape shape, Waiting waiting) {
        this.stores = List.copyOf(stores);
        this.shape = shape;
        this.waiting = waiting;
    }

    /** Nothing has been fetched yet, so a store that is away is an error and not a reason to wait. */
    void check() throws OutputException {
        for (Store store : stores) {
            try {
                store.check();
                store.write(shape, List.of());
            } catch (Store.DownException e) {
                throw new OutputException(store.name(), String.valueOf(e.getMessage()));
            }
        }
    }

    void onRefusal(BiConsumer<Listing, String> action) {
        onRefusal = action;
    }

    void add(Listing listing) throws OutputException {
        if (batch.isEmpty()) {
            firstAdded = System.nanoTime();
        }
        batch.add(listing);
        characters += length(listing.getDescription()) + length(listing.getTitle());
        for (Object cell : listing.getAttributes().values()) {
            characters += length(cell);
        }
        if (batch.size() >= MAX_ROWS || characters >= MAX_CHARACTERS) {
            flush();
        }
    }

    private static long length(@Nullable Object cell) {
        if (cell instanceof List<?> items) {
            return items.stream().mapToLong(StoreRows::length).sum();
        }
        return cell instanceof CharSequence text ? text.length() : 0;
    }

    void flushIfDue() throws OutputException {
        if (System.nanoTime() - firstAdded > MAX_DELAY.toNanos()) {
            flush();
        }
    }

    void flush() throws OutputException {
        for (Store store : stores) {
            if (!batch.isEmpty() && !abandoned.contains(store)) {
                write(store);
            }
        }
        batch = new ArrayList<>();
        characters = 0;
    }

    private void write(Store store) throws OutputException {
        while (true) {
            try {
                store.write(shape, batch).forEach(refusal -> note(store, refusal));
                return;
            } catch (Store.DownException e) {
                if (waiting.stopping().getAsBoolean()) {
                    // The other targets still get their rows.
                    waiting.say().accept(store.name() + " lacks the last rows: " + e.getMessage());
                    abandoned.add(store);
                    return;
                }
                waiting.after(store, e);
            }
        }
    }

    private void note(Store store, Store.Refused refusal) {
        Listing listing = batch.get(refusal.index());
        String reason = refusal.describe(store, listing);
        if (refused++ < MAX_REASONS) {
            reasons.add(reason);
        }
        onRefusal.accept(listing, reason);
    }

    List<String> written() {
        return stores.stream()
                .filter(store -> !abandoned.contains(store))
                .map(Store::name)
                .toList();
    }

    Export.Shortfall shortfall() {
        return new Export.Shortfall(refused, List.copyOf(reasons), !abandoned.isEmpty());
    }

    @Override
    public void close() {
        stores.forEach(Store::close);
    }
}
