package dev.hushmax.system.support;

import dev.hushmax.api.json.Json;
import dev.hushmax.lab.internal.cluster.ClusterLayout;
import dev.hushmax.lab.internal.database.Login;
import dev.hushmax.lab.internal.process.Secrets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A look into one service's database. It connects again after the database was killed. */
public final class Sql implements AutoCloseable {
  private final Login login;
  private @Nullable Connection connection;

  public Sql(Login login) {
    this.login = login;
  }

  /** A service's database in the folder of a cluster that is running. */
  public static Sql inCluster(Path cluster, String service) {
    int port =
        Json.readFile(cluster.resolve("cluster.json"), ClusterLayout.class, "cluster file")
            .databasePort();
    return new Sql(
        new Login(
            "jdbc:postgresql://127.0.0.1:" + port + "/" + service.replace('-', '_'),
            "hushmax",
            Secrets.keptIn(cluster.resolve("postgres.password"))));
  }

  public synchronized JdbcClient.StatementSpec of(String sql, Object... parameters) {
    try {
      if (connection == null || connection.isClosed()) {
        connection = login.connect();
      }
    } catch (SQLException e) {
      throw new CannotGetJdbcConnectionException("The database is down", e);
    }
    return JdbcClient.create(new SingleConnectionDataSource(connection, true))
        .sql(sql)
        .params(parameters);
  }

  public int count(String sql, Object... parameters) {
    return of(sql, parameters).query(Integer.class).single();
  }

  public List<String> texts(String sql, Object... parameters) {
    return of(sql, parameters).query((row, n) -> row.getString(1)).list();
  }

  public void run(String sql, Object... parameters) {
    of(sql, parameters).update();
  }

  @Override
  public synchronized void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
