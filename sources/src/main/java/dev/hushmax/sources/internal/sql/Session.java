package dev.hushmax.sources.internal.sql;

import dev.hushmax.api.InputException;
import dev.hushmax.sources.internal.rows.ReadAhead;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A connection that runs one query and commits nothing. What differs between drivers is here. */
final class Session {
  /**
   * Those that enforce SET TRANSACTION READ ONLY. JDBC's setReadOnly is only a hint: the drivers of
   * SQL Server and Snowflake take it and do nothing, as does MariaDB's up to 3.5.9 at least.
   */
  private static final Set<String> ENFORCING = Set.of("PostgreSQL", "MySQL", "MariaDB", "Oracle");

  private final Connection connection;
  private @Nullable Statement statement;
  private boolean mysqlDriver;

  private interface Step {
    void run() throws SQLException;
  }

  Session(Connection connection) {
    this.connection = connection;
  }

  String product() throws SQLException {
    return connection.getMetaData().getDatabaseProductName();
  }

  /** Returns whether the database will refuse to write. */
  boolean beginReadOnly() throws SQLException {
    attempt(() -> connection.setReadOnly(true));
    // Without a transaction, PostgreSQL's driver would hold the whole result in memory.
    if (connection.getMetaData().supportsTransactions()) {
      connection.setAutoCommit(false);
    }
    if (!ENFORCING.contains(product())) {
      return false;
    }
    try (Statement setting = connection.createStatement()) {
      setting.execute("SET TRANSACTION READ ONLY");
      return true;
    } catch (SQLException e) {
      // Another database may answer under one of these names.
      connection.rollback();
      return false;
    }
  }

  /** Refuses unless it took effect, since another schema may have tables of the same names. */
  void useSchema(String schema) throws SQLException {
    // What MySQL and MariaDB call a schema is a catalog to their drivers.
    boolean catalog = !connection.getMetaData().supportsSchemasInDataManipulation();
    if (catalog) {
      connection.setCatalog(schema);
    } else {
      connection.setSchema(schema);
    }
    if (!schema.equalsIgnoreCase(catalog ? connection.getCatalog() : connection.getSchema())) {
      throw new InputException(
          "there is no schema %s, or the driver cannot switch to one, as SQL Server's cannot. Write the schema before each table of the query, in place of --db-schema."
              .formatted(schema));
    }
  }

  ResultSet stream(String sql) throws SQLException {
    DatabaseMetaData about = connection.getMetaData();
    mysqlDriver = about.getDriverName().startsWith("MySQL");
    statement = connection.createStatement();
    // This is how MySQL's driver is told to stream.
    statement.setFetchSize(mysqlDriver ? Integer.MIN_VALUE : ReadAhead.BATCH);
    return statement.executeQuery(sql);
  }

  /** {@code early} is whether rows may be left, which a driver fetches before it rolls back. */
  void end(boolean early) {
    if (early && statement != null) {
      attempt(statement::cancel);
      // MySQL's driver cancels nothing once rows stream. Its server rolls back when the line drops.
      attempt(mysqlDriver ? () -> connection.abort(Runnable::run) : statement::close);
    }
    // Some databases commit what is open when a connection is closed.
    attempt(connection::rollback);
    attempt(connection::close);
  }

  private static void attempt(Step step) {
    try {
      step.run();
    } catch (SQLException e) {
      // The driver lacks it or the connection is gone. Neither bears on the rows that were read.
    }
  }
}
