package dev.trawl.sink.internal;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.schemas.internal.Codec;
import dev.trawl.schemas.internal.Listings;
import dev.trawl.sink.internal.store.Store;
import dev.trawl.sink.internal.store.Waiting;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes one search's listings to its targets: in rank order, each once. No target is touched before a finish, and no
 * file is replaced until every target is written. Any thread may call it, so a shutdown hook can finish it. Stores
 * differ: they take listings as they come, unless a limit makes the order matter.
 */
public final class Export implements AutoCloseable {
    private static final int MEMORY_BYTES = 24 * 1024 * 1024;

    private final List<Column> columns;
    private final ExportOptions options;
    private final List<Output> outputs = new ArrayList<>();
    private final Destinations destinations = new Destinations();
    private final RankedRows rows;
    private final String spillName;
    private final long[] filled;
    private @Nullable StoreRows stores;
    private long written;
    private boolean closed;

    /**
     * What an export wrote.
     *
     * @param repeats how many listings were dropped because an earlier one had their site and id
     * @param written each file's path, or "standard output"; a closed pipe is left out
     * @param filled for each chosen column, in order, how many rows have a value
     * @param pipeClosed whether the reader of a pipe left before the end
     */
    public record Result(
            long rows,
            long repeats,
            List<String> written,
            Map<String, Long> filled,
            boolean pipeClosed,
            Shortfall shortfall) {}

    /**
     * What the stores did not take.
     *
     * @param reasons why, for the first few rows that were refused
     * @param abandoned whether a store was down when the command was told to stop
     */
    public record Shortfall(long refused, List<String> reasons, boolean abandoned) {
        static final Shortfall NONE = new Shortfall(0, List.of(), false);
    }

    private Export(List<Target> targets, List<Column> all, ExportOptions options, int memoryBytes)
            throws OutputException {
        this.options = options;
        columns = options.choose(all);
        filled = new long[columns.size()];
        for (Target target : targets) {
            outputs.add(output(target));
        }
        // The temporary folder is often memory, whereas a target's disk must have room for the rows anyway.
        Optional<ReplacedFile> file = outputs.stream()
                .map(Output::destination)
                .filter(ReplacedFile.class::isInstance)
                .map(ReplacedFile.class::cast)
                .findFirst();
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        rows = new RankedRows(file.map(first -> first.real().resolveSibling("")).orElse(temporary), memoryBytes);
        spillName = file.map(ReplacedFile::name).orElse("a temporary file in " + temporary);
    }

    /**
     * Checks every target, so call it before anything is fetched.
     *
     * @throws IllegalArgumentException if the options name a field that is not among the columns
     */
    public static Export open(List<Target> targets, List<Column> columns, ExportOptions options)
            throws OutputException {
        return open(targets, columns, options, MEMORY_BYTES);
    }

    static Export open(List<Target> targets, List<Column> columns, ExportOptions options, int memoryBytes)
            throws OutputException {
        return new Export(targets, columns, options, memoryBytes);
    }

    private Output output(Target target) throws OutputException {
        if (target instanceof Target.StandardOutput stream) {
            return new Output(destinations.stream(stream.out()), Renderer.of(stream.format(), columns, options), false);
        } else if (target instanceof Target.File file) {
            return new Output(
                    destinations.file(file.path()), Renderer.of(file.format(), columns, options), file.gzip());
        }
        Path path = ((Target.SaveFile) target).path();
        return new Output(destinations.file(path), new SaveFileRenderer(options), FileNames.isGzip(path.toString()));
    }

    /** Adds stores, which the export then closes, and checks them. Call it once, before the first listing. */
    public synchronized void alsoTo(List<Store> targets, String site, @Nullable String locale, Waiting waiting)
            throws OutputException {
        stores = new StoreRows(targets, new Store.Shape(site, columns, locale), waiting);
        stores.check();
    }

    /** The action gets each listing that a store refuses, and the reason. */
    public synchronized void onRefusal(BiConsumer<Listing, String> action) {
        if (stores != null) {
            stores.onRefusal(action);
        }
    }

    /** Call it now and then, so that the stores keep up with a slow search. */
    public synchronized void flushIfDue() throws OutputException {
        if (stores != null) {
            stores.flushIfDue();
        }
    }

    /** Takes listings in any order, repeats included. */
    public synchronized void add(Listing listing) throws OutputException {
        requireOpen();
        // The first part has a bit for each cell with a value; then comes the row as each output renders it, and last
        // the listing, if the stores must wait for its rank.
        boolean ranked = stores != null && options.maxListings() != null;
        byte[][] parts = new byte[1 + outputs.size() + (ranked ? 1 : 0)][];
        if (ranked) {
            parts[parts.length - 1] = Codec.of(Listing.class).encode(listing);
        } else if (stores != null) {
            stores.add(listing);
        }
        parts[0] = new byte[(columns.size() + 7) / 8];
        @Nullable Object[] cells = new Object[columns.size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = Listings.get(listing, columns.get(i).getName());
            if (Cells.hasValue(cells[i])) {
                parts[0][i / 8] |= (byte) (1 << (i % 8));
            }
        }
        for (int i = 0; i < outputs.size(); i++) {
            parts[1 + i] = outputs.get(i).render(listing, cells);
        }
        try {
            rows.add(options.keepRepeats() ? null : Listings.key(listing), listing.getRank(), parts);
        } catch (IOException e) {
            close();
            throw new OutputException(spillName, e);
        }
    }

    /** Writes every target, and closes the export. */
    public synchronized Result finish() throws OutputException {
        requireOpen();
        try {
            for (Output output : outputs) {
                output.begin();
            }
            RankedRows.Cursor first = rows.first(Objects.requireNonNullElse(options.maxListings(), Long.MAX_VALUE));
            for (ByteBuffer row = first.next(); row != null; row = first.next()) {
                write(row);
            }
            if (stores != null) {
                stores.flush();
            }
            for (Output output : outputs) {
                output.end();
            }
            for (Output output : outputs) {
                output.publish();
            }
            return result(first.repeats());
        } catch (IOException e) {
            throw new OutputException(spillName, e);
        } finally {
            close();
        }
    }

    /** As {@link #finish}, but a file that exists is left alone, and its rows go beside it: homes.partial.csv. */
    public synchronized Result finishInterrupted() throws OutputException {
        requireOpen();
        for (Output output : outputs) {
            output.spareEarlierFile(destinations.files());
        }
        return finish();
    }

    private void write(ByteBuffer parts) throws OutputException {
        byte[] bytes = parts.array();
        int start = parts.arrayOffset();
        int length = parts.getInt();
        for (int i = 0; i < filled.length; i++) {
            filled[i] += (bytes[start + parts.position() + i / 8] >> (i % 8)) & 1;
        }
        for (Output output : outputs) {
            length = parts.position(parts.position() + length).getInt();
            output.append(bytes, start + parts.position(), length);
        }
        if (stores != null && options.maxListings() != null) {
            byte[] listing = new byte[parts.position(parts.position() + length).getInt()];
            parts.get(listing);
            stores.add(Codec.of(Listing.class).decode(listing));
        }
        written++;
    }

    private Result result(long repeats) {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (int i = 0; i < filled.length; i++) {
            counts.put(columns.get(i).getName(), filled[i]);
        }
        List<String> names = outputs.stream()
                .filter(output -> !output.pipeClosed())
                .map(output -> output.destination().name())
                .toList();
        return new Result(
                written,
                repeats,
                stores == null
                        ? names
                        : Stream.concat(names.stream(), stores.written().stream())
                                .toList(),
                Collections.unmodifiableMap(counts),
                names.size() < outputs.size(),
                stores == null ? Shortfall.NONE : stores.shortfall());
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("The export is closed.");
        }
    }

    /** Discards whatever was not finished. */
    @Override
    public synchronized void close() {
        closed = true;
        if (stores != null) {
            stores.close();
            stores = null;
        }
        release(rows);
        outputs.forEach(output -> release(output.destination()::discard));
    }

    private static void release(Closeable resource) {
        try {
            resource.close();
        } catch (IOException e) {
            // Nothing in it is wanted, and this must not hide the failure that led here.
        }
    }
}
