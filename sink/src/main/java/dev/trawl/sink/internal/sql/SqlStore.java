package dev.trawl.sink.internal.sql;

import dev.trawl.schemas.Listing;
import dev.trawl.sink.internal.OutputException;
import dev.trawl.sink.internal.store.Store;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A database as a store. It connects when needed, and drops its connection after any failure but a row's. */
final class SqlStore implements Store {
    private static final Logger LOG = LoggerFactory.getLogger(SqlStore.class);

    private final Dialect dialect;
    private @Nullable Connection connection;
    private String id = "";

    SqlStore(Dialect dialect) {
        this.dialect = dialect;
    }

    @Override
    public String name() {
        return dialect.name();
    }

    @Override
    public String identity() {
        return id + " " + dialect.place();
    }

    @Override
    public void check() throws DownException, OutputException {
        id = "";
        id = prepare(null);
    }

    @Override
    public List<Refused> write(Shape shape, List<Listing> listings) throws DownException, OutputException {
        SiteTable table = new SiteTable(shape);
        // The tables are looked at each time, since a user or another writer may have changed them.
        String found = prepare(table);
        if (!id.isEmpty() && !found.equals(id)) {
            id = found;
            throw new DownException("it was emptied or replaced.", null);
        }
        List<Refused> refused = new ArrayList<>();
        try {
            for (List<SiteTable.Row> round : rounds(table, listings)) {
                upsert(table, round, refused);
            }
        } catch (SQLException e) {
            throw failure(e);
        }
        return refused;
    }

    private String prepare(@Nullable SiteTable table) throws DownException, OutputException {
        try {
            if (!dialect.isInPlace()) {
                close();
            }
            return new Catalog(dialect, connection()).prepare(table);
        } catch (SQLException e) {
            throw failure(e);
        } catch (OutputException e) {
            close();
            throw e;
        }
    }

    /** One statement may not change a row twice. Each round is in order of id, so that two writers cannot deadlock. */
    private static List<List<SiteTable.Row>> rounds(SiteTable table, List<Listing> listings) {
        List<List<SiteTable.Row>> rounds = new ArrayList<>();
        Map<String, Integer> sightings = new HashMap<>();
        for (int i = 0; i < listings.size(); i++) {
            SiteTable.Row row = table.row(i, listings.get(i));
            int round = sightings.merge(row.id(), 1, Integer::sum) - 1;
            if (round == rounds.size()) {
                rounds.add(new ArrayList<>());
            }
            rounds.get(round).add(row);
        }
        rounds.forEach(round -> round.sort(Comparator.comparing(SiteTable.Row::id)));
        return rounds;
    }

    /** Halves a refused batch until the rows at fault are alone. */
    private void upsert(SiteTable table, List<SiteTable.Row> rows, List<Refused> refused) throws SQLException {
        try {
            dialect.upsert(connection(), table, rows);
        } catch (SQLException e) {
            if (dialect.classify(e) != Dialect.Fault.ROW) {
                throw e;
            } else if (rows.size() == 1) {
                refused.add(new Refused(rows.get(0).index(), dialect.explain(e)));
            } else {
                upsert(table, rows.subList(0, rows.size() / 2), refused);
                upsert(table, rows.subList(rows.size() / 2, rows.size()), refused);
            }
        }
    }

    private Connection connection() throws SQLException {
        if (connection == null) {
            connection = dialect.connect();
        }
        return connection;
    }

    private OutputException failure(SQLException e) throws DownException {
        close();
        if (dialect.classify(e) == Dialect.Fault.PASSING) {
            throw new DownException(dialect.explain(e), e);
        }
        return new OutputException(name(), dialect.explain(e));
    }

    @Override
    public void close() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            LOG.debug("Closing {} failed: {}", name(), dialect.explain(e));
        }
        connection = null;
    }
}
