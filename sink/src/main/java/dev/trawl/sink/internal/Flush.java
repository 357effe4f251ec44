package dev.trawl.sink.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.schemas.internal.Meters;
import dev.trawl.schemas.internal.Nearest;
import dev.trawl.sink.internal.feed.Place;
import dev.trawl.sink.internal.feed.Refusal;
import dev.trawl.sink.internal.feed.Search;
import dev.trawl.sink.internal.feed.Sighting;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** One batch on its way to one target's files. It chooses the files, drops the repeats, and renders the rest. */
final class Flush implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(Flush.class);

    private record Open(GrowingFile file, Renderer renderer) {}

    private final FilePattern pattern;
    private final ExportOptions options;
    private final StateFolder state;
    private final Journal journal;
    private final SeenIds seen;
    private final Map<Path, Open> files = new LinkedHashMap<>();
    private final List<Journal.Edit> edits = new ArrayList<>();
    private final List<Refusal> refusals = new ArrayList<>();
    private long rows;
    private long repeats;
    private long overLimit;

    Flush(FilePattern pattern, ExportOptions options, StateFolder state, Journal journal, SeenIds seen) {
        this.pattern = pattern;
        this.options = options;
        this.state = state;
        this.journal = journal;
        this.seen = seen;
    }

    void add(Search search, List<Sighting> sightings) throws IOException {
        try {
            append(search, sightings);
        } catch (InvalidPathException e) {
            // Whoever publishes a request chooses its id, and must not be able to stop the sink with it.
            String reason = "search=" + search.id() + " can have no file, as " + e.getMessage();
            sightings.forEach(sighting -> refusals.add(new Refusal(sighting.source(), reason)));
        }
    }

    private void append(Search search, List<Sighting> sightings) throws IOException {
        boolean isNew = !seen.knows(search);
        if (sightings.isEmpty() && !isNew) {
            return;
        }
        List<Column> columns = columns(search, isNew);
        SeenIds.Ids ids = seen.of(search);
        Open open = isNew ? fileFor(search, columns, true) : null;
        for (Sighting sighting : sightings) {
            Listing listing = sighting.listing();
            UUID id = StateFolder.digest(listing.getId());
            if (ids.contains(id)) {
                repeats++;
            } else if (ids.size() >= search.maxListings()) {
                overLimit++;
            } else {
                open = open == null ? fileFor(search, columns, false) : open;
                try {
                    open.file().add(open.renderer().row(listing, cells(listing, columns)));
                    ids.add(id);
                    rows++;
                } catch (IllegalArgumentException e) {
                    refusals.add(new Refusal(
                            sighting.source(),
                            "search=" + search.id() + ": it does not fit "
                                    + open.file().path() + ", as " + e.getMessage()));
                }
            }
        }
        if (open != null) {
            edits.add(ids.save());
        }
    }

    private static @Nullable Object[] cells(Listing listing, List<Column> columns) {
        @Nullable Object[] cells = new Object[columns.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Listings.get(listing, columns.get(i).getName());
        }
        return cells;
    }

    /** A field that one site lacks is no reason to stop: the next search may be of a site that has it. */
    private List<Column> columns(Search search, boolean warn) {
        if (options.fields().isEmpty()) {
            return search.columns();
        }
        List<String> names = search.columns().stream().map(Column::getName).toList();
        List<Column> chosen = new ArrayList<>();
        for (String field : options.fields()) {
            int index = names.indexOf(field);
            if (index < 0 && warn && !Listings.TYPED_FIELDS.containsKey(field)) {
                LOG.warn(
                        "search={} has no field {}, so it is empty. {}",
                        search.id(),
                        field,
                        Nearest.hint(field, names));
            }
            chosen.add(
                    index >= 0
                            ? search.columns().get(index)
                            : new Column(field, Listings.TYPED_FIELDS.getOrDefault(field, ColumnType.TEXT), false));
        }
        return chosen;
    }

    private Open fileFor(Search search, List<Column> columns, boolean announce) throws IOException {
        String shape = shape(search, columns);
        for (int number = 0; ; number++) {
            Path path = pattern.choice(search, number);
            Open open = files.get(path);
            GrowingFile.Mark mark = GrowingFile.Mark.read(state.markOf(path));
            if (open == null && (mark == null || mark.shape().equals(shape))) {
                try {
                    Renderer renderer = Renderer.of(pattern.format(), columns, options);
                    open = new Open(GrowingFile.open(path, shape, state, journal), renderer);
                    files.put(path, open);
                } catch (GrowingFile.NotOurs e) {
                    LOG.atLevel(announce ? Level.WARN : Level.DEBUG)
                            .log("search={} leaves {} alone: {}.", search.id(), path, e.getMessage());
                }
            }
            if (open != null && open.file().shape().equals(shape)) {
                if (announce) {
                    LOG.info("search={} goes to {}", search.id(), path);
                }
                return open;
            }
        }
    }

    /** Marks store this, so it must not depend on how a library prints an object. */
    private String shape(Search search, List<Column> columns) {
        List<String> parts =
                new ArrayList<>(List.of(search.site(), pattern.format().name()));
        columns.forEach(
                column -> parts.add(column.getName() + ":" + column.getType().name() + ":" + column.getList()));
        return StateFolder.digest(String.join("\n", parts)).toString();
    }

    List<Refusal> refusals() {
        return refusals;
    }

    void commit(Place next) throws IOException {
        for (Open open : files.values()) {
            edits.addAll(open.file().edits(open.renderer(), pattern.gzip()));
        }
        journal.commit(edits, next);
        Meters.count("sink.rows", rows);
        Meters.count("sink.repeats", repeats);
        Meters.dropped("max_listings", overLimit);
    }

    @Override
    public void close() throws IOException {
        for (Open open : files.values()) {
            open.file().close();
        }
    }
}
