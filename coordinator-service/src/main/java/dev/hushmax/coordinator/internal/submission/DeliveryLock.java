package dev.hushmax.coordinator.internal.submission;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.stereotype.Component;

/**
 * Keeps two replicas from sending the same batch. The lock has a transaction to itself: PostgreSQL
 * ends one that idles for long, and that must cost a slow delivery its turn but not its record.
 */
@Component
class DeliveryLock {
  private final DataSource database;

  DeliveryLock(DataSource database) {
    this.database = database;
  }

  /** Empty, without running {@code work}, if another replica has the study's turn. */
  <T> Optional<T> during(UUID study, Supplier<Optional<T>> work) {
    Optional<T> outcome = Optional.empty();
    boolean begun = false;
    try (Connection connection = database.getConnection()) {
      connection.setAutoCommit(false);
      if (take(connection, study)) {
        begun = true;
        outcome = work.get();
      }
      connection.rollback();
    } catch (SQLException e) {
      if (!begun) {
        throw new CannotGetJdbcConnectionException("Cannot take the turn to deliver", e);
      }
      LoggerFactory.getLogger(DeliveryLock.class).debug("A delivery outlasted its turn", e);
    }
    return outcome;
  }

  private static boolean take(Connection connection, UUID study) throws SQLException {
    try (PreparedStatement lock =
        connection.prepareStatement("select pg_try_advisory_xact_lock(1, ?)")) {
      lock.setInt(1, study.hashCode());
      try (ResultSet taken = lock.executeQuery()) {
        return taken.next() && taken.getBoolean(1);
      }
    }
  }
}
