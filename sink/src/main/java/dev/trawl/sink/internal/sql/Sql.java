package dev.trawl.sink.internal.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/** Names, and small steps of JDBC. */
final class Sql {
    private static final int MAX_NAME = 63;
    private static final Pattern PLAIN = Pattern.compile("[a-z0-9_-]{1," + MAX_NAME + "}");

    private Sql() {}

    /** A name that both databases keep as it is. One that is too long or odd is cut, and ends with a checksum. */
    static String name(String wanted) {
        if (PLAIN.matcher(wanted).matches()) {
            return wanted;
        }
        CRC32 sum = new CRC32();
        sum.update(wanted.getBytes(UTF_8));
        String suffix = "_" + HexFormat.of().toHexDigits((int) sum.getValue());
        String plain = wanted.replaceAll("[^a-z0-9_-]", "_");
        return plain.substring(0, Math.min(plain.length(), MAX_NAME - suffix.length())) + suffix;
    }

    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    static void run(Connection connection, List<String> statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    /** Runs a statement, and gives the first two columns of any rows as keys and values. */
    static Map<String, String> pairs(Connection connection, String sql, String... values) throws SQLException {
        Map<String, String> pairs = new HashMap<>();
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setString(i + 1, values[i]);
            }
            if (statement.execute()) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        pairs.put(rows.getString(1), rows.getString(2));
                    }
                }
            }
        }
        return pairs;
    }
}
