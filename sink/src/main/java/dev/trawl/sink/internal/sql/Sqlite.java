package dev.trawl.sink.internal.sql;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.sink.internal.Cells;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteErrorCode;

/** A SQLite file. */
final class Sqlite implements Dialect {
    private static final int BUSY_MILLIS = 5000;
    private static final Set<String> NUMBERS = Set.of("INTEGER", "REAL", "NUMERIC");

    private final Path file;

    Sqlite(Path file) {
        this.file = file;
    }

    @Override
    public String name() {
        return file.toString();
    }

    @Override
    public String place() {
        return file.toAbsolutePath().normalize().toString();
    }

    @Override
    public Connection connect() throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setBusyTimeout(BUSY_MILLIS);
        config.setCacheSize(-16_000);
        config.setGetGeneratedKeys(false);
        if (file.toFile().length() == 0) {
            // Readers then never hold up the writer. A database that exists keeps its owner's choice.
            config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        }
        // As a URI, so that a question mark in the name is not taken for the start of settings.
        String url = "jdbc:sqlite:" + file.toUri();
        try {
            return config.createConnection(url);
        } catch (SQLException e) {
            if (classify(e) != Fault.PASSING) {
                throw e;
            }
            // A change of journal does not wait for a lock, and another writer may be making the file too.
            LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            return config.createConnection(url);
        }
    }

    @Override
    public boolean isInPlace() {
        return Files.exists(file);
    }

    @Override
    public List<String> beginAlone() {
        return List.of("BEGIN IMMEDIATE");
    }

    @Override
    public Map<String, String> columns(Connection connection, String table) throws SQLException {
        return Sql.pairs(connection, "SELECT lower(name), upper(type) FROM pragma_table_info(?)", table);
    }

    @Override
    public String type(ColumnType type, boolean list) {
        return switch (list ? ColumnType.TEXT : type) {
            case INTEGER, BOOLEAN -> "INTEGER";
            case DECIMAL -> "REAL";
            case MONEY -> "NUMERIC";
            case TEXT, URL, DATE, TIMESTAMP -> "TEXT";
        };
    }

    /** Any column holds any value, but a numeric one would turn the text 007 into 7. */
    @Override
    public List<String> widen(String table, String column, String stored, String wanted) {
        if (!NUMBERS.contains(stored) || NUMBERS.contains(wanted)) {
            return List.of();
        }
        String alter = "ALTER TABLE " + table;
        return List.of(
                alter + " ADD COLUMN \"trawl widened\" TEXT",
                "UPDATE " + table + " SET \"trawl widened\" = " + column,
                alter + " DROP COLUMN " + column,
                alter + " RENAME COLUMN \"trawl widened\" TO " + column);
    }

    @Override
    public void upsert(Connection connection, SiteTable table, List<SiteTable.Row> rows) throws SQLException {
        List<Column> columns = table.columns();
        String values = "VALUES (" + String.join(", ", Collections.nCopies(columns.size(), "?")) + ")";
        Sql.run(connection, beginAlone());
        try (PreparedStatement statement = connection.prepareStatement(table.upsert(values, "instr"))) {
            for (SiteTable.Row row : rows) {
                for (int i = 0; i < columns.size(); i++) {
                    statement.setObject(
                            i + 1, value(row.cells()[i], columns.get(i).getType()));
                }
                statement.addBatch();
            }
            statement.executeBatch();
            Sql.run(connection, List.of("COMMIT"));
        } catch (SQLException e) {
            try {
                Sql.run(connection, List.of("ROLLBACK"));
            } catch (SQLException rolledBackAlready) {
                e.addSuppressed(rolledBackAlready);
            }
            throw e;
        }
    }

    private static @Nullable Object value(@Nullable Object cell, ColumnType type) {
        return cell instanceof List<?> || cell instanceof BigDecimal ? Cells.text(cell, type) : cell;
    }

    private static SQLiteErrorCode code(SQLException failure) {
        return SQLiteErrorCode.getErrorCode(failure.getErrorCode() & 0xFF);
    }

    @Override
    public Fault classify(SQLException failure) {
        return switch (code(failure)) {
            case SQLITE_CONSTRAINT, SQLITE_TOOBIG, SQLITE_MISMATCH -> Fault.ROW;
            case SQLITE_BUSY, SQLITE_LOCKED, SQLITE_FULL, SQLITE_PROTOCOL -> Fault.PASSING;
            default -> Fault.LASTING;
        };
    }

    @Override
    public String explain(SQLException failure) {
        if (Files.isDirectory(file)) {
            return "it is a folder. Name a file in it.";
        } else if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
            return "its folder does not exist. Create it first.";
        }
        return switch (code(failure)) {
            case SQLITE_BUSY, SQLITE_LOCKED ->
                "another program has locked it. Close that program, or end its transaction.";
            case SQLITE_FULL -> "the disk is full. Free some space.";
            case SQLITE_NOTADB -> "it is not a SQLite database. Move it away, or choose another name.";
            case SQLITE_READONLY, SQLITE_CANTOPEN, SQLITE_PERM ->
                "it cannot be opened for writing. Check its permissions, and its folder's.";
            default -> String.valueOf(failure.getMessage());
        };
    }
}
