package dev.trawl.sink.internal.store;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.Listing;
import dev.trawl.sink.internal.OutputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database or an index. One thread uses it at a time. */
public interface Store extends AutoCloseable {
    /**
     * What a search's listings are like.
     *
     * @param locale the site's language tag, if its definition gives one
     */
    record Shape(
            String site, List<Column> columns, @Nullable String locale) {}

    /** A listing that the store will never take, by its place in the batch. */
    record Refused(int index, String reason) {
        public String describe(Store store, Listing listing) {
            String id = listing.getId();
            return store.name() + " refused listing " + (id.length() > 200 ? id.substring(0, 200) + "…" : id) + ": "
                    + reason;
        }
    }

    /** The store is away or busy, and the same call may succeed later. */
    final class DownException extends Exception {
        private static final long serialVersionUID = 1L;

        public DownException(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    /** For messages, and so with no password. */
    String name();

    /** After {@link #check}, what tells this store from any other, even an earlier one of its name. A sink's offsets belong to it. */
    default String identity() throws DownException, OutputException {
        return name();
    }

    /** Checks that it can be reached and written, before anything is fetched. */
    void check() throws DownException, OutputException;

    /**
     * Makes room for the shape, and stores the listings for good, but for those that it returns. Of two fetches of one
     * listing the newer wins, and cells outside the shape stay, so a batch can be written again without harm.
     */
    List<Refused> write(Shape shape, List<Listing> listings) throws DownException, OutputException;

    @Override
    void close();
}
