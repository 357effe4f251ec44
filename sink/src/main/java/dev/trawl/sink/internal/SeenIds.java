package dev.trawl.sink.internal;

import dev.trawl.sink.internal.feed.Search;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The listings that each search has written, as a file of 16-byte digests. Memory holds only those of searches that are
 * being read. The files outlast that, since a cancelled search's last pages can arrive after its final status.
 */
final class SeenIds {
    private static final Logger LOG = LoggerFactory.getLogger(SeenIds.class);
    private static final int DIGEST_BYTES = 16;
    private static final int MAX_IDLE_IDS = 250_000;

    private final Path folder;
    /** The least recently used first. */
    private final Map<String, Ids> loaded = new LinkedHashMap<>(16, 0.75f, true);

    static final class Ids {
        private final Search search;
        private final Path file;
        private final Set<UUID> all = new HashSet<>();
        private final List<UUID> unsaved = new ArrayList<>();

        private Ids(Search search, Path file) {
            this.search = search;
            this.file = file;
        }

        int size() {
            return all.size();
        }

        boolean contains(UUID id) {
            return all.contains(id);
        }

        void add(UUID id) {
            all.add(id);
            unsaved.add(id);
        }

        /** The edit that saves what was added since the last one. */
        Journal.Edit save() {
            ByteBuffer bytes = ByteBuffer.allocate(unsaved.size() * DIGEST_BYTES);
            unsaved.forEach(id -> bytes.putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits()));
            FileEnd before = FileEnd.bare((long) (all.size() - unsaved.size()) * DIGEST_BYTES);
            unsaved.clear();
            return new Journal.Edit(file, null, before, bytes.array());
        }
    }

    SeenIds(StateFolder state) {
        folder = state.path().resolve("seen");
    }

    private Path fileOf(Search search) {
        return folder.resolve(StateFolder.digest(search.key()).toString());
    }

    boolean knows(Search search) {
        return Files.exists(fileOf(search));
    }

    Ids of(Search search) throws IOException {
        Ids ids = loaded.get(search.key());
        if (ids == null) {
            ids = new Ids(search, fileOf(search));
            ByteBuffer bytes = ByteBuffer.wrap(knows(search) ? Files.readAllBytes(ids.file) : new byte[0]);
            while (bytes.remaining() >= DIGEST_BYTES) {
                ids.all.add(new UUID(bytes.getLong(), bytes.getLong()));
            }
            loaded.put(search.key(), ids);
        }
        return ids;
    }

    /** Bounds memory while a backlog is read. The searches that were used last, this many, are spared. */
    void trim(int spared) {
        List<Ids> idle = new ArrayList<>(loaded.values()).subList(0, Math.max(0, loaded.size() - spared));
        long held = idle.stream().mapToLong(Ids::size).sum();
        for (int i = 0; held > MAX_IDLE_IDS; i++) {
            held -= idle.get(i).size();
            loaded.remove(idle.get(i).search.key());
        }
    }

    void unloadFinal(Function<String, @Nullable Search> latest) {
        loaded.values().removeIf(ids -> {
            Search search = latest.apply(ids.search.id());
            boolean over = search == null || search.isFinal();
            if (over) {
                LOG.info("search={} has ended, with {} rows written", ids.search.id(), ids.size());
            }
            return over;
        });
    }

    void unloadAll() {
        loaded.clear();
    }

    int searchesInMemory() {
        return loaded.size();
    }

    void deleteAllBut(Collection<Search> searches) throws IOException {
        Set<Path> wanted = searches.stream().map(this::fileOf).collect(Collectors.toSet());
        loaded.values().removeIf(ids -> !wanted.contains(ids.file));
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, file -> !wanted.contains(file))) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
    }
}
