package dev.trawl.sink.internal;

import dev.trawl.sink.internal.feed.Batch;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Refusal;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One file target of a long-running sink. It takes batches, and knows nothing of Kafka's clients. For one thread. */
public final class FileStore implements AutoCloseable {
    private final String name;
    private final FilePattern pattern;
    private final ExportOptions options;
    private final StateFolder state;
    private final Journal journal;
    private final SeenIds seen;

    private FileStore(String name, FilePattern pattern, ExportOptions options, StateFolder state, Disk disk)
            throws IOException {
        this.name = name;
        this.pattern = pattern;
        this.options = options;
        this.state = state;
        journal = new Journal(state, disk);
        seen = new SeenIds(state);
        if (pattern.fixed()) {
            Path file = pattern.base().resolve(pattern.pattern());
            if (StateFolder.isHeld(file, state)) {
                throw new IOException(StateFolder.TAKEN);
            } else if (Files.exists(file)) {
                GrowingFile.open(file, "", state, journal).close();
            }
        }
    }

    /** Claims the target and repairs what a crash left. A wrong name is an {@link IllegalArgumentException}. */
    public static FileStore open(String name, @Nullable Format format, ExportOptions options) throws OutputException {
        return open(name, format, options, new Disk());
    }

    static FileStore open(String name, @Nullable Format format, ExportOptions options, Disk disk)
            throws OutputException {
        if (options.fields().contains("")
                || Set.copyOf(options.fields()).size() < options.fields().size()) {
            throw new IllegalArgumentException("--fields has an empty or repeated name. Name each field once.");
        }
        try {
            FilePattern pattern = FilePattern.parse(name, format);
            StateFolder state = StateFolder.claim(pattern.base(), pattern.pattern());
            try {
                return new FileStore(name, pattern, options, state, disk);
            } catch (IOException | RuntimeException | Error e) {
                state.close();
                throw e;
            }
        } catch (IOException e) {
            throw new OutputException(name, e);
        }
    }

    /** Where reading should go on, or null for a new target. Refuses a cluster other than the checkpoint's. */
    @Nullable
    Place resumeIn(Place source) throws OutputException {
        Place place = journal.place();
        if (place != null
                && !(place.clusterId().equals(source.clusterId())
                        && place.topic().equals(source.topic()))) {
            throw new OutputException(
                    name,
                    "its checkpoint is for " + place.topic() + " on the cluster " + place.clusterId() + ", and this is "
                            + source.topic() + " on " + source.clusterId() + ". Check --bootstrap and --topic-prefix,"
                            + " or choose another name. To start afresh, move its files away and remove " + state.path()
                            + ".");
        }
        return place;
    }

    /** Stores all of the batch or none. Rows that the format cannot hold are reported before the checkpoint passes them. */
    void write(Batch batch, Consumer<List<Refusal>> refused) throws OutputException {
        boolean stored = false;
        try (Flush flush = new Flush(pattern, options, state, journal, seen)) {
            for (Map.Entry<Search, List<Sighting>> entry : batch.listings().entrySet()) {
                flush.add(entry.getKey(), entry.getValue());
            }
            refused.accept(flush.refusals());
            flush.commit(batch.next());
            stored = true;
            seen.trim(batch.listings().size());
        } catch (IOException e) {
            throw new OutputException(name, e);
        } finally {
            if (!stored) {
                seen.unloadAll();
            }
        }
    }

    /** Called when the topic is read to its end, to free the memory of searches that are over. */
    void caughtUp(Function<String, @Nullable Search> latest) {
        seen.unloadFinal(latest);
    }

    /** Deletes the state of searches that have expired. */
    void forgetAllBut(Collection<Search> searches) throws OutputException {
        try {
            seen.deleteAllBut(searches);
        } catch (IOException e) {
            throw new OutputException(name, e);
        }
    }

    int searchesInMemory() {
        return seen.searchesInMemory();
    }

    @Override
    public void close() {
        try {
            state.close();
        } catch (IOException e) {
            // Only the lock is open, and it goes with the process.
        }
    }
}
