package org.ilplang.internal.tables;

import static org.ilplang.internal.text.FileErrors.quote;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.ilplang.spi.TableException;
import org.ilplang.spi.TableRequest;
import org.ilplang.spi.TableRow;
import org.ilplang.spi.TableSource;
import org.jspecify.annotations.Nullable;

/** The result of a query, through JDBC. The connection is read-only, and its rows are numbered from 1. */
final class SqlSource implements TableSource {
    private static final String SQLITE = "jdbc:sqlite:";
    private static final String SQLITE_READ_ONLY = "1";
    private static final int CANCEL_CHECK_MILLIS = 50;

    private final TableAccess access;

    SqlSource(TableAccess access) {
        this.access = access;
    }

    /** Returns the address without the parts that may hold a password. */
    static String withoutSecrets(String url) {
        return url.replaceFirst("(?s)[?;].*", "").replaceFirst("(//|:)[^:/]*[:/][^:/]*@", "$1");
    }

    @Override
    public String name() {
        return "sql";
    }

    @Override
    public Set<String> options() {
        return Set.of("user", "password");
    }

    @Override
    public Stream<TableRow> rows(TableRequest request) throws IOException {
        if (request.arguments().size() != 2) {
            throw new TableException(
                    "`sql` takes a database and a query", "write `sql(\"jdbc:sqlite:shop.db\", \"select …\")`");
        }
        Connection connection = connect(request);
        AtomicBoolean done = new AtomicBoolean();
        try {
            Statement statement = connection.createStatement();
            cancelWhenAsked(statement, done);
            ResultSet result = statement.executeQuery(request.arguments().get(1));
            List<String> header = new ArrayList<>();
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                header.add(result.getMetaData().getColumnLabel(column));
            }
            return Stream.iterate(new TableRow(0, header), Objects::nonNull, row -> after(row, result))
                    .onClose(() -> close(connection, done));
        } catch (SQLException e) {
            close(connection, done);
            throw failure(e);
        }
    }

    private Connection connect(TableRequest request) throws IOException {
        String url = request.arguments().get(0);
        access.database(url);
        Properties properties = new Properties();
        options().forEach(name -> request.option(name).ifPresent(value -> properties.setProperty(name, value)));
        boolean sqlite = url.regionMatches(true, 0, SQLITE, 0, SQLITE.length());
        String address = url;
        if (sqlite && !url.endsWith(":memory:")) {
            Path file = request.file(
                    url.substring(SQLITE.length()).replaceFirst("^file:", "").replaceFirst("\\?.*", ""));
            if (!Files.isRegularFile(file)) {
                throw new NoSuchFileException(url);
            }
            address = SQLITE + file.toUri();
            properties.setProperty("open_mode", SQLITE_READ_ONLY);
        }
        String shown = quote(withoutSecrets(url));
        try {
            DriverManager.getDriver(address);
        } catch (SQLException e) {
            throw new TableException("there is no JDBC driver for " + shown, "add the driver's jar to the class path");
        }
        try {
            Connection connection = DriverManager.getConnection(address, properties);
            try {
                connection.setAutoCommit(false);
                if (!sqlite) {
                    connection.setReadOnly(true);
                }
                return connection;
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        } catch (SQLException e) {
            throw new TableException(
                    "cannot open " + shown + ": "
                            + String.valueOf(e.getMessage()).replace(url, withoutSecrets(url)),
                    "check the address, and the options `user` and `password`");
        }
    }

    /** A driver blocks while its query runs, so another thread has to watch for a cancellation. */
    private void cancelWhenAsked(Statement statement, AtomicBoolean done) {
        CompletableFuture.delayedExecutor(CANCEL_CHECK_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
                .execute(() -> {
                    try {
                        if (!done.get()) {
                            if (access.isCancelled()) {
                                statement.cancel();
                            }
                            cancelWhenAsked(statement, done);
                        }
                    } catch (SQLException cannotCancel) {
                        // The reader stops at its next row instead.
                    }
                });
    }

    private @Nullable TableRow after(TableRow previous, ResultSet result) {
        try {
            if (!result.next()) {
                return null;
            }
            Object[] cells = new Object[previous.cells().size()];
            for (int column = 0; column < cells.length; column++) {
                Object cell = result.getObject(column + 1);
                boolean typed = cell instanceof Number || cell instanceof Boolean;
                cells[column] = cell == null ? "" : typed ? cell : result.getString(column + 1);
            }
            return new TableRow(previous.number() + 1, List.of(cells));
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    private RuntimeException failure(SQLException cause) {
        return access.isCancelled()
                ? new CancellationException()
                : new TableException(
                        "the query failed: " + cause.getMessage(), "it must be one query that reads, such as a select");
    }

    private static void close(Connection connection, AtomicBoolean done) {
        done.set(true);
        try (connection) {
            connection.rollback();
        } catch (SQLException alreadyGone) {
            // Nothing was written, so nothing is lost.
        }
    }
}
