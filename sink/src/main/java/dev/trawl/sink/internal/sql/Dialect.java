package dev.trawl.sink.internal.sql;

import dev.trawl.schemas.ColumnType;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** What differs between the databases. */
sealed interface Dialect permits Sqlite, Postgres {
    /** Whose fault a failure is. */
    enum Fault {
        ROW,
        PASSING,
        LASTING
    }

    /** With no password. */
    String name();

    /** The name in full, so that a copy of the database has another. */
    default String place() {
        return name();
    }

    Connection connect() throws SQLException;

    /** Whether an open connection still reaches what the name stands for. */
    boolean isInPlace();

    /** Starts a transaction that no other writer changes tables during. */
    List<String> beginAlone();

    /** Each column's type, by name. Empty where there is no such table. */
    Map<String, String> columns(Connection connection, String table) throws SQLException;

    String type(ColumnType type, boolean list);

    /** The statements that let a column hold its old values and those of the wanted type. None if it can already. */
    List<String> widen(String table, String column, String stored, String wanted);

    /** Stores all of the rows or none. Their ids differ. */
    void upsert(Connection connection, SiteTable table, List<SiteTable.Row> rows) throws SQLException;

    Fault classify(SQLException failure);

    /** The cause, and the fix where one is known. */
    String explain(SQLException failure);
}
