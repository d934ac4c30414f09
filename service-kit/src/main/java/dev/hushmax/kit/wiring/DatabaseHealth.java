package dev.hushmax.kit.wiring;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/** Under this name it replaces Spring's own check, to which a standby looks healthy. */
@Component("dbHealthIndicator")
class DatabaseHealth implements HealthIndicator {
  private static final int PATIENCE_MILLIS = 3000;

  private final ObjectProvider<DataSource> database;

  DatabaseHealth(ObjectProvider<DataSource> database) {
    this.database = database;
  }

  /** Why the database cannot take a write, or null. A service without one has no fault. */
  @Nullable String fault() {
    DataSource source = database.getIfAvailable();
    if (source == null) {
      return null;
    }
    try (Connection connection = source.getConnection();
        Statement statement = connection.createStatement()) {
      connection.setNetworkTimeout(Runnable::run, PATIENCE_MILLIS);
      try (ResultSet readOnly =
          statement.executeQuery("select current_setting('transaction_read_only')::boolean")) {
        return readOnly.next() && readOnly.getBoolean(1) ? "its database is read-only" : null;
      }
    } catch (SQLException e) {
      return "its database is down";
    }
  }

  @Override
  public Health health() {
    String fault = fault();
    return fault == null ? Health.up().build() : Health.down().withDetail("fault", fault).build();
  }
}
