package dev.trawl.sink.internal.sql;

import dev.trawl.schemas.Column;
import dev.trawl.schemas.ColumnType;
import dev.trawl.sink.internal.Cells;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.postgresql.Driver;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** A PostgreSQL database. Tables are in the connection's current schema. */
final class Postgres implements Dialect {
    /** "trawl" in ASCII. */
    private static final long LOCK = 0x747261776CL;

    private static final Pattern OUR_TYPES =
            Pattern.compile("text\\[]|(bigint|numeric|boolean|date|timestamp with time zone)(\\[])?");
    /** A stored type, and after it a narrower one whose values it holds. */
    private static final Set<String> HOLDS = Set.of(
            "numeric bigint",
            "numeric[] bigint[]",
            "timestamp with time zone date",
            "timestamp with time zone[] date[]");

    // The codes are in appendix A of PostgreSQL's manual.
    private static final Pattern ROW_CODES = Pattern.compile("(22|23|44|54|P0).*");
    private static final Pattern PASSING_CODES = Pattern.compile("(08(?!004)|40|53|57|58|55P03|55006|25006).*");

    private final PostgresAddress address;

    Postgres(PostgresAddress address) {
        this.address = address;
    }

    @Override
    public String name() {
        return address.toString();
    }

    @Override
    public Connection connect() throws SQLException {
        Connection connection = new Driver().connect(address.jdbcUrl(), address.properties());
        if (connection == null) {
            throw new SQLException("the driver does not accept this address");
        }
        try {
            // A wait for a lock then ends in a message, and a time with no offset means what it does in a file.
            Sql.run(connection, List.of("SET lock_timeout = '10s'", "SET TIME ZONE 'UTC'"));
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
        return connection;
    }

    @Override
    public boolean isInPlace() {
        return true;
    }

    @Override
    public List<String> beginAlone() {
        return List.of("BEGIN ISOLATION LEVEL READ COMMITTED", "SELECT pg_advisory_xact_lock(" + LOCK + ")");
    }

    @Override
    public Map<String, String> columns(Connection connection, String table) throws SQLException {
        return Sql.pairs(connection, """
                SELECT a.attname, format_type(a.atttypid, a.atttypmod)
                FROM pg_attribute a JOIN pg_class c ON c.oid = a.attrelid JOIN pg_namespace n ON n.oid = c.relnamespace
                WHERE c.relname = ? AND n.nspname = current_schema() AND a.attnum > 0 AND NOT a.attisdropped""", table);
    }

    @Override
    public String type(ColumnType type, boolean list) {
        String item = switch (type) {
            case TEXT, URL -> "text";
            case INTEGER -> "bigint";
            case DECIMAL, MONEY -> "numeric";
            case BOOLEAN -> "boolean";
            case DATE -> "date";
            case TIMESTAMP -> "timestamp with time zone";
        };
        return list ? item + "[]" : item;
    }

    /** A type that the user chose is left alone. */
    @Override
    public List<String> widen(String table, String column, String stored, String wanted) {
        if (stored.equals(wanted)
                || HOLDS.contains(stored + " " + wanted)
                || !OUR_TYPES.matcher(stored).matches()) {
            return List.of();
        }
        String type = HOLDS.contains(wanted + " " + stored) ? wanted : "text USING to_json(" + column + ") #>> '{}'";
        return List.of("ALTER TABLE " + table + " ALTER COLUMN " + column + " TYPE " + type);
    }

    /** The rows are bound as one JSON array, which the server reads as the types that the table has. */
    @Override
    public void upsert(Connection connection, SiteTable table, List<SiteTable.Row> rows) throws SQLException {
        List<Column> columns = table.columns();
        StringBuilder json = new StringBuilder("[");
        for (SiteTable.Row row : rows) {
            json.append(json.length() == 1 ? "{" : ",{");
            for (int i = 0; i < columns.size(); i++) {
                if (row.cells()[i] != null) {
                    json.append(i == 0 ? "\"" : ",\"")
                            .append(columns.get(i).getName())
                            .append("\":");
                    Cells.appendJson(json, row.cells()[i], columns.get(i).getType());
                }
            }
            json.append('}');
        }
        // A bare name such as "line" or "money" would mean the built-in type, and not the table's.
        String rowType = Sql.quote(connection.getSchema()) + "." + Sql.quote(table.name());
        String source =
                "SELECT " + table.columnList() + " FROM json_populate_recordset(NULL::" + rowType + ", ?::json)";
        Sql.pairs(connection, table.upsert(source, "strpos"), json.append(']').toString());
    }

    @Override
    public Fault classify(SQLException failure) {
        String code = String.valueOf(failure.getSQLState());
        if (ROW_CODES.matcher(code).matches()) {
            return Fault.ROW;
        }
        return PASSING_CODES.matcher(code).matches() ? Fault.PASSING : Fault.LASTING;
    }

    @Override
    public String explain(SQLException failure) {
        ServerErrorMessage server = failure instanceof PSQLException e ? e.getServerErrorMessage() : null;
        String words = String.valueOf(server == null ? failure.getMessage() : server.getMessage());
        return words.replaceFirst("\\.?\\s*$", ".")
                + switch (String.valueOf(failure.getSQLState())) {
                    case "28P01", "08004" -> " Check the user, and the password in the URL or in PGPASSWORD.";
                    case "3D000" -> " Create it first, with createdb.";
                    case "3F000" -> " Create the schema, or correct currentSchema.";
                    case "42501" -> " Grant it to this user, or choose another.";
                    case "55P03" -> " Another session holds a lock on the table.";
                    default -> "";
                };
    }
}
