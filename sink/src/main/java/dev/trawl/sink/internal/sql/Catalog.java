package dev.trawl.sink.internal.sql;

import dev.trawl.schemas.Column;
import dev.trawl.sink.internal.OutputException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes and alters tables. Its own table holds the format's version, the store's id, and which tables are Trawl's. */
final class Catalog {
    static final String TABLE = "trawl_meta";

    private static final Logger LOG = LoggerFactory.getLogger(Catalog.class);
    private static final String VERSION = "1";

    private final Dialect dialect;
    private final Connection connection;

    Catalog(Dialect dialect, Connection connection) {
        this.dialect = dialect;
        this.connection = connection;
    }

    /** Returns the store's id. After a failure the connection must be closed, which rolls back. */
    String prepare(@Nullable SiteTable table) throws SQLException, OutputException {
        Sql.run(connection, dialect.beginAlone());
        Map<String, String> meta = meta();
        if (table != null) {
            makeRoom(table, meta.containsKey("table:" + table.name()));
        }
        Sql.run(connection, List.of("COMMIT"));
        return meta.getOrDefault("id", "");
    }

    private Map<String, String> meta() throws SQLException, OutputException {
        Map<String, String> columns = dialect.columns(connection, TABLE);
        if (columns.isEmpty()) {
            Sql.run(connection, List.of("CREATE TABLE " + TABLE + " (name TEXT PRIMARY KEY, value TEXT NOT NULL)"));
            put("version", VERSION);
            put("id", UUID.randomUUID().toString());
        } else if (!columns.keySet().containsAll(List.of("name", "value"))) {
            throw notOurs(TABLE);
        }
        Map<String, String> meta = Sql.pairs(connection, "SELECT name, value FROM " + TABLE);
        String version = meta.get("version");
        if (version == null) {
            throw notOurs(TABLE);
        } else if (!version.equals(VERSION)) {
            throw new OutputException(
                    dialect.name(),
                    "its tables have version " + version + ", and this Trawl writes version " + VERSION
                            + ". Use the newer Trawl that wrote them.");
        }
        return meta;
    }

    private void put(String name, String value) throws SQLException {
        Sql.pairs(
                connection,
                "INSERT INTO " + TABLE + " (name, value) VALUES (?, ?) ON CONFLICT DO NOTHING",
                name,
                value);
    }

    private void makeRoom(SiteTable table, boolean listed) throws SQLException, OutputException {
        String quoted = Sql.quote(table.name());
        Map<String, String> stored = dialect.columns(connection, table.name());
        if (stored.isEmpty()) {
            String columns = table.columns().stream().map(this::definition).collect(Collectors.joining(", "));
            Sql.run(connection, List.of("CREATE TABLE " + quoted + " (" + columns + ", PRIMARY KEY (id))"));
            put("table:" + table.name(), "");
            return;
        } else if (!listed || !SiteTable.HISTORY.stream().map(Column::getName).allMatch(stored::containsKey)) {
            throw notOurs(table.name());
        }
        for (Column column : table.columns()) {
            String type = stored.get(column.getName());
            if (type == null) {
                Sql.run(connection, List.of("ALTER TABLE " + quoted + " ADD COLUMN " + definition(column)));
                continue;
            }
            String wanted = dialect.type(column.getType(), column.getList());
            List<String> widening = dialect.widen(quoted, Sql.quote(column.getName()), type, wanted);
            if (!widening.isEmpty()) {
                LOG.warn("{}.{} is {}, and is widened to hold {} too.", table.name(), column.getName(), type, wanted);
                Sql.run(connection, widening);
            }
        }
        // This writes nothing, and fails for a user who may not write.
        Sql.run(connection, List.of("UPDATE " + quoted + " SET last_seen = last_seen WHERE id IS NULL AND 1 = 0"));
    }

    private String definition(Column column) {
        return Sql.quote(column.getName()) + " " + dialect.type(column.getType(), column.getList());
    }

    private OutputException notOurs(String table) {
        return new OutputException(
                dialect.name(),
                "it has a table " + Sql.quote(table)
                        + " that Trawl did not make. Rename that table, or choose another database.");
    }
}
