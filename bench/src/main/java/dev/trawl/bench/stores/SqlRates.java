package dev.trawl.bench.stores;

import dev.trawl.bench.harness.Processes;
import dev.trawl.bench.harness.Results;
import dev.trawl.bench.harness.Usage;
import dev.trawl.bench.harness.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Times the whole of {@code trawl export} into an empty database, at two sizes. */
final class SqlRates {
    private static final int SMALL = 100_000;
    private static final int LARGE = 300_000;
    private static final double FLAT = 1.25;

    private SqlRates() {}

    static void sqlite(Processes processes, Results results) throws Exception {
        Path file = processes.folder().resolve("homes.db");
        measure(processes, results, "SQLite", 20_000, "homes.db", "jdbc:sqlite:" + file);
    }

    static void postgresql(Processes processes, Results results) throws Exception {
        Path programs;
        try (Stream<Path> versions = Files.list(Path.of("/usr/lib/postgresql"))) {
            programs = versions.max(Comparator.naturalOrder()).orElseThrow().resolve("bin");
        }
        String asOwner = "";
        if (System.getProperty("user.name").equals("root")) {
            // PostgreSQL refuses to run as root.
            asOwner = "setpriv --reuid=postgres --regid=postgres --clear-groups ";
            processes.start("chown", List.of("chown", "postgres", ".")).finish();
        }
        int port = Processes.freePort();
        processes
                .start(
                        "initdb",
                        words(asOwner + programs + "/initdb -D pg -U trawl -A trust -E UTF8 --no-locale --no-sync"))
                .finish();
        Processes.Started server = processes.start(
                "postgres",
                words(asOwner + programs + "/postgres -D pg -h 127.0.0.1 -c unix_socket_directories= -p " + port));
        Wait.until("PostgreSQL", () -> server.output().contains("ready to accept"));
        String url = "postgresql://127.0.0.1:" + port + "/postgres?user=trawl";
        measure(processes, results, "PostgreSQL", 10_000, url, "jdbc:" + url);
        processes
                .start("stop", words(asOwner + programs + "/pg_ctl stop -D pg -m immediate"))
                .finish();
    }

    private static List<String> words(String command) {
        return List.of(command.split(" ", -1));
    }

    private static void measure(
            Processes processes, Results results, String name, int target, String output, String jdbcUrl)
            throws Exception {
        FinishedSearches searches = new FinishedSearches(processes);
        Usage small = Usage.of(processes, Processes.command(searches.add(SMALL) + " -o " + output));
        countAndDrop(jdbcUrl, SMALL);
        Usage large = Usage.of(processes, Processes.command(searches.add(LARGE) + " -o " + output));
        countAndDrop(jdbcUrl, LARGE);
        results.note(name + ", 100,000 rows", rate(SMALL, small));
        results.check(
                name + ", 300,000 rows",
                rate(LARGE, large),
                "at least " + target + " rows/s",
                LARGE / large.seconds() >= target);
        checkFlat(name, small, large, results);
    }

    static void checkFlat(String name, Usage small, Usage large, Results results) {
        results.check(
                name + ", peak memory",
                String.format(Locale.ROOT, "%.0f MB, then %.0f MB", small.megabytes(), large.megabytes()),
                "at most " + FLAT + " times",
                large.megabytes() <= FLAT * small.megabytes());
    }

    private static String rate(int rows, Usage usage) {
        return String.format(Locale.ROOT, "%.1f s, %.0f rows/s", usage.seconds(), rows / usage.seconds());
    }

    private static void countAndDrop(String jdbcUrl, int expected) throws SQLException {
        try (Connection connection = DriverManager.getConnection(jdbcUrl);
                Statement statement = connection.createStatement()) {
            try (ResultSet count = statement.executeQuery("SELECT count(*) FROM homes WHERE price > 0")) {
                if (!count.next() || count.getInt(1) != expected) {
                    throw new IllegalStateException("the table does not have " + expected + " rows");
                }
            }
            statement.execute("DROP TABLE homes");
        }
    }
}
