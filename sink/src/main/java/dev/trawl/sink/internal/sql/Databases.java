package dev.trawl.sink.internal.sql;

import dev.trawl.sink.internal.FileNames;
import dev.trawl.sink.internal.store.Store;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the targets that are databases from those that are files of rows. */
public final class Databases {
    private static final Pattern POSTGRES = Pattern.compile("(?i)postgres(ql)?://");
    private static final Pattern SQLITE = Pattern.compile("(?is).*\\.(db|sqlite3?)");

    private Databases() {}

    /**
     * The store that the target names, not yet connected, or null for any other target.
     *
     * @param fill fills in the placeholders of a file's name
     * @throws IllegalArgumentException if its address is wrong
     */
    public static @Nullable Store named(String target, UnaryOperator<String> fill, Map<String, String> environment) {
        if (POSTGRES.matcher(target).lookingAt()) {
            return new SqlStore(new Postgres(PostgresAddress.parse(target, environment)));
        } else if (SQLITE.matcher(target).matches() && !FileNames.isConnection(target)) {
            return new SqlStore(new Sqlite(Path.of(fill.apply(target))));
        }
        return null;
    }
}
