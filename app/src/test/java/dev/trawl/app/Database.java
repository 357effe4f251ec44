package dev.trawl.app;

import static java.util.Objects.requireNonNull;

import dev.trawl.sink.internal.sql.Databases;
import dev.trawl.sink.internal.store.Store;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A database, as Trawl is told of it and as a test reads it. */
record Database(String target, String jdbcUrl) {
    static Database sqlite(Path file) {
        return new Database(file.toString(), "jdbc:sqlite:" + file.toUri());
    }

    Store store() {
        return requireNonNull(Databases.named(target, name -> name, Map.of()));
    }

    /** Each row, with a bar between its cells. */
    List<String> rows(String sql) throws SQLException {
        List<String> rows = new ArrayList<>();
        try (Connection connection = DriverManager.getConnection(jdbcUrl);
                Statement statement = connection.createStatement()) {
            ResultSet result = statement.execute(sql) ? statement.getResultSet() : null;
            while (result != null && result.next()) {
                StringJoiner row = new StringJoiner("|");
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.add(result.getString(i));
                }
                rows.add(row.toString());
            }
        }
        return rows;
    }
}
