package dev.trawl.app.options;

import dev.trawl.sink.internal.sql.Databases;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sink.internal.store.Waiting;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Turns the targets that are stores into {@link Store}s, for every command that writes listings. */
public record StoreTargets(CommonOptions common, Map<String, String> environment, Waiting waiting) {
    /** The stores are not connected yet. */
    public record Split(List<String> files, List<Store> stores) {}

    /** The function fills in the placeholders of a database file's name. */
    public Split split(List<String> targets, IndexOptions index, UnaryOperator<String> fill) {
        List<String> files = new ArrayList<>();
        List<Store> stores = new ArrayList<>();
        for (String target : targets) {
            Store store = Databases.named(target, fill, environment);
            if (store == null) {
                files.add(target);
            } else if (stores.stream().anyMatch(other -> other.name().equals(store.name()))) {
                throw new IllegalArgumentException("The output " + store.name() + " is named twice. Name it once.");
            } else {
                stores.add(store);
            }
        }
        index.openStore(common).ifPresent(stores::add);
        return new Split(files, stores);
    }

    /** Leaves out the environment, which may hold passwords. */
    @Override
    public String toString() {
        return "StoreTargets";
    }
}
