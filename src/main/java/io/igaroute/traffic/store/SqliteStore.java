package io.igaroute.traffic.store;

import io.igaroute.clock.TimeText;
import io.igaroute.clock.TypicalWeek;
import io.igaroute.table.Row;
import io.igaroute.traffic.LineShape;
import io.igaroute.traffic.ReadOptions;
import io.igaroute.traffic.Reading;
import io.igaroute.traffic.formats.ReadingColumns;
import io.igaroute.traffic.matching.MatchedReading;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteErrorCode;

/**
 * The store as one SQLite file. The table {@code state} holds the traffic's version, and {@code readings} a row for
 * each received reading. {@code PRAGMA user_version} holds the format. Format 2 adds columns for times, lines and
 * sources to format 1, and format 3 one for the occupancy. An older file is migrated when it is opened.
 */
public final class SqliteStore implements ReadingStore {
    private static final int APPLICATION_ID = 0x49474154;
    private static final int FORMAT = 3;
    private static final int WAIT_MILLIS = 3_000;
    private static final int ROWS_AT_ONCE = 500;
    private static final List<String> CELLS = List.of(
            "osm_way_id",
            "direction",
            "from_node",
            "to_node",
            "lat",
            "lon",
            "heading",
            "volume",
            "two_way_volume",
            "speed",
            "closed",
            "capacity",
            "cycle",
            "green",
            "valid_from",
            "valid_until",
            "days",
            "hours",
            "typical_speeds",
            "line",
            "road",
            "daily_volume",
            "two_way_daily_volume",
            "delay",
            "source",
            "occupancy");
    /** How many of the {@link #CELLS} each format has, starting with format 1. */
    private static final List<Integer> CELLS_IN_FORMAT = List.of(14, 25, CELLS.size());

    private static final String INSERT = "INSERT INTO readings VALUES (?, ?, ?" + ", ?".repeat(CELLS.size()) + ")";

    private final Path file;
    private final StoreLock lock;
    private final Connection connection;
    private final ReentrantLock writing = new ReentrantLock();
    private @Nullable Object fileIdentity;
    private volatile @Nullable UncheckedIOException lastFailure;

    private SqliteStore(Path file, StoreLock lock, Connection connection) {
        this.file = file;
        this.lock = lock;
        this.connection = connection;
    }

    /** Opens or creates the store. An existing file is not written to before its format and integrity are checked. */
    public static SqliteStore open(Path file) {
        StoreLock lock = StoreLock.acquire(file);
        SqliteStore store;
        try {
            SQLiteDataSource source = new SQLiteDataSource();
            source.setUrl("jdbc:sqlite:" + file.toAbsolutePath().toUri());
            store = new SqliteStore(file, lock, source.getConnection());
        } catch (SQLException e) {
            release(lock);
            throw unusable(file, "cannot be opened (" + e.getMessage() + ")", e);
        }
        try {
            store.prepare();
            return store;
        } catch (SQLException | IOException | RuntimeException e) {
            store.close();
            throw e instanceof IllegalStateException known ? known : store.damaged(e);
        }
    }

    private void prepare() throws SQLException, IOException {
        boolean isNew = query("SELECT count(*) FROM sqlite_schema").equals("0")
                && query("PRAGMA user_version").equals("0");
        if (!isNew) check();
        try (Statement sql = connection.createStatement()) {
            // Only with a write-ahead log can writes go on while a backup reads.
            sql.execute("PRAGMA journal_mode = WAL");
            sql.execute("PRAGMA synchronous = FULL");
            if (isNew) transaction(() -> create(sql));
            int format = Integer.parseInt(query("PRAGMA user_version"));
            if (format < FORMAT) transaction(() -> migrate(sql, format));
        }
        fileIdentity = identity();
    }

    private void check() throws SQLException {
        int format = Integer.parseInt(query("PRAGMA user_version"));
        if (format > FORMAT) {
            throw unusable(
                    file, "has format " + format + ", from a newer release; this one reads format " + FORMAT, null);
        }
        if (format < 1 || !query("PRAGMA application_id").equals(String.valueOf(APPLICATION_ID))) {
            throw unusable(file, "is a database of something else", null);
        }
        if (!query("PRAGMA integrity_check(1)").equals("ok")) throw new SQLException("its integrity check fails");
    }

    /** The column {@code lapses_at} holds the expiry of a reading. Its name is part of the stored format. */
    private static void create(Statement sql) throws SQLException {
        sql.execute("CREATE TABLE state (version INTEGER NOT NULL)");
        sql.execute("INSERT INTO state VALUES (0)");
        sql.execute(
                "CREATE TABLE readings (sequence INTEGER PRIMARY KEY, received_at INTEGER NOT NULL, lapses_at INTEGER, "
                        + String.join(", ", CELLS) + ")");
        sql.execute("PRAGMA application_id = " + APPLICATION_ID);
        sql.execute("PRAGMA user_version = " + FORMAT);
    }

    private static void migrate(Statement sql, int format) throws SQLException {
        for (String column : CELLS.subList(CELLS_IN_FORMAT.get(format - 1), CELLS.size())) {
            sql.execute("ALTER TABLE readings ADD COLUMN " + column);
        }
        sql.execute("PRAGMA user_version = " + FORMAT);
    }

    private String query(String text) throws SQLException {
        try (Statement sql = connection.createStatement();
                ResultSet result = sql.executeQuery(text)) {
            return result.next() ? String.valueOf(result.getString(1)) : "";
        }
    }

    @Override
    public long version() {
        try {
            return Long.parseLong(query("SELECT version FROM state"));
        } catch (SQLException | NumberFormatException e) {
            throw damaged(e);
        }
    }

    @Override
    public List<MatchedReading> load() {
        List<MatchedReading> readings = new ArrayList<>();
        ReadingColumns columns = new ReadingColumns(new TimeText(null), ReadOptions.NONE);
        TypicalWeek.Packer weeks = new TypicalWeek.Packer();
        try (Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery("SELECT * FROM readings ORDER BY sequence")) {
            while (rows.next()) {
                Map<String, String> cells = new HashMap<>();
                for (String column : CELLS) {
                    Object cell = rows.getObject(column);
                    if (cell != null && !(cell instanceof byte[])) cells.put(column, cell.toString());
                }
                long sequence = rows.getLong("sequence");
                long expiresAt = rows.getObject("lapses_at") == null ? MatchedReading.NEVER : rows.getLong("lapses_at");
                LineShape line = rows.getObject("line") instanceof byte[] points ? LineShape.fromBytes(points) : null;
                Reading reading = columns.fromRow(new Row(sequence, cells, false), line);
                if (rows.getObject("typical_speeds") instanceof byte[] week) reading = reading.with(weeks.unpack(week));
                readings.add(new MatchedReading(
                        reading,
                        cells.getOrDefault("source", ""),
                        sequence,
                        0,
                        rows.getLong("received_at"),
                        expiresAt,
                        List.of()));
            }
        } catch (SQLException | IllegalArgumentException | BufferUnderflowException e) {
            throw damaged(e);
        }
        return readings;
    }

    @Override
    public void write(long version, List<MatchedReading> removed, List<MatchedReading> added) {
        writing.lock();
        try {
            commit(WAIT_MILLIS, () -> replace(version, removed, added));
        } finally {
            writing.unlock();
        }
    }

    private void replace(long version, List<MatchedReading> removed, List<MatchedReading> added) throws SQLException {
        try (PreparedStatement delete = connection.prepareStatement("DELETE FROM readings WHERE sequence = ?");
                PreparedStatement insert = connection.prepareStatement(INSERT)) {
            for (MatchedReading held : removed) {
                delete.setLong(1, held.sequence());
                delete.addBatch();
            }
            delete.executeBatch();
            for (int i = 0; i < added.size(); i++) {
                insert(insert, added.get(i));
                if (i % ROWS_AT_ONCE == 0 || i == added.size() - 1) insert.executeBatch();
            }
        }
        execute("UPDATE state SET version = " + version);
    }

    @Override
    public void checkWritable() {
        if (!writing.tryLock()) {
            UncheckedIOException failure = lastFailure;
            if (failure != null) throw failure;
            return;
        }
        try {
            // The version is raised and lowered again, because SQLite would skip an update that changes nothing, and
            // this one must reach the disk.
            commit(
                    0,
                    () -> execute("UPDATE state SET version = version + 1", "UPDATE state SET version = version - 1"));
        } catch (UncheckedIOException e) {
            if (lastFailure != null) throw e;
        } finally {
            writing.unlock();
        }
    }

    /**
     * Runs one transaction. Unless a backup is reading, it then empties the write-ahead log, so that the main file
     * alone holds all data.
     */
    private void commit(int waitMillis, Work work) {
        try {
            if (!Objects.equals(identity(), fileIdentity)) throw new IOException("it was replaced");
            execute("PRAGMA busy_timeout = " + waitMillis);
            transaction(work);
            lastFailure = null;
        } catch (SQLException | IOException e) {
            String cause = e instanceof NoSuchFileException ? "it was removed" : e.getMessage();
            UncheckedIOException failure =
                    new UncheckedIOException("traffic.store cannot be written: " + cause, new IOException(e));
            boolean lockedByAnother =
                    e instanceof SQLException sql && sql.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code;
            lastFailure = lockedByAnother ? null : failure;
            throw failure;
        }
        try {
            execute("PRAGMA busy_timeout = 0", "PRAGMA wal_checkpoint(TRUNCATE)");
        } catch (SQLException e) {
            LoggerFactory.getLogger(SqliteStore.class)
                    .warn("The last write stays in the log of traffic.store for now: {}", e.getMessage());
        }
    }

    private @Nullable Object identity() throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }

    private void execute(String... statements) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            for (String statement : statements) sql.execute(statement);
        }
    }

    private static void insert(PreparedStatement insert, MatchedReading held) throws SQLException {
        insert.setLong(1, held.sequence());
        insert.setLong(2, held.receivedAt());
        insert.setObject(3, held.expiresAt() == MatchedReading.NEVER ? null : held.expiresAt());
        Map<String, Object> cells = held.reading().toCells();
        if (!held.source().isEmpty()) cells.put("source", held.source());
        for (int i = 0; i < CELLS.size(); i++) {
            Object cell = cells.get(CELLS.get(i));
            if (cell instanceof LineShape line) cell = line.toBytes();
            insert.setObject(4 + i, cell instanceof TypicalWeek week ? week.toBytes() : cell);
        }
        insert.addBatch();
    }

    private interface Work {
        void run() throws SQLException;
    }

    /**
     * Uses SQL statements rather than JDBC transactions, because the driver loses track of a transaction that SQLite
     * rolls back by itself.
     */
    private void transaction(Work work) throws SQLException {
        try (Statement sql = connection.createStatement()) {
            sql.execute("BEGIN IMMEDIATE");
            try {
                work.run();
                sql.execute("COMMIT");
            } catch (SQLException | RuntimeException | OutOfMemoryError e) {
                try {
                    sql.execute("ROLLBACK");
                } catch (SQLException alreadyRolledBack) {
                    e.addSuppressed(alreadyRolledBack);
                }
                throw e;
            }
        }
    }

    private IllegalStateException damaged(Exception cause) {
        if (cause instanceof SQLException sql && sql.getErrorCode() == SQLiteErrorCode.SQLITE_BUSY.code) {
            return new IllegalStateException(
                    "traffic.store " + file + " is locked by another program. Start again once that has ended.", cause);
        }
        return unusable(file, "is damaged or cannot be read (" + cause.getMessage() + ")", cause);
    }

    private static IllegalStateException unusable(Path file, String problem, @Nullable Exception cause) {
        return new IllegalStateException(
                "traffic.store " + file + " " + problem
                        + ". It was left untouched. Restore a backup, or move it away to start"
                        + " without its readings.",
                cause);
    }

    @Override
    public void close() {
        writing.lock();
        try {
            release(connection);
            release(lock);
        } finally {
            writing.unlock();
        }
    }

    private static void release(AutoCloseable resource) {
        try {
            resource.close();
        } catch (Exception e) {
            LoggerFactory.getLogger(SqliteStore.class).warn("traffic.store did not close cleanly: {}", e.getMessage());
        }
    }
}
