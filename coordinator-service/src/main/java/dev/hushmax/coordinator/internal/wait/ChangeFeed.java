package dev.hushmax.coordinator.internal.wait;

import dev.hushmax.coordinator.internal.work.Changes;
import dev.hushmax.kit.Threads;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.LoggerFactory;
import org.springframework.context.SmartLifecycle;
import org.springframework.stereotype.Component;

/** Listens, on one connection of the pool, for the changes that other replicas make. */
@Component
class ChangeFeed implements SmartLifecycle {
  private static final int QUIET_MILLIS = 500;
  private static final int QUIET_SPELLS_TO_A_PING = 10;

  private final ScheduledExecutorService thread =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("change-feed"));
  private final DataSource database;
  private final Changes changes;
  private final Waits waits;
  private volatile boolean running;

  ChangeFeed(DataSource database, Changes changes, Waits waits) {
    this.database = database;
    this.changes = changes;
    this.waits = waits;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public void start() {
    running = true;
    thread.scheduleWithFixedDelay(this::listen, 0, 1, TimeUnit.SECONDS);
  }

  private void listen() {
    try (Connection connection = database.getConnection();
        Statement statement = connection.createStatement()) {
      connection.setNetworkTimeout(Runnable::run, QUIET_MILLIS * QUIET_SPELLS_TO_A_PING);
      statement.execute("listen " + Changes.CHANNEL);
      // What changed while nobody listened was not heard.
      waits.wakeAll();
      try {
        relay(connection);
      } finally {
        // Goes through the pool, which so learns if the connection is broken.
        statement.execute("unlisten *");
      }
    } catch (SQLException | RuntimeException e) {
      LoggerFactory.getLogger(ChangeFeed.class).debug("Not listening for changes just now", e);
    }
  }

  private void relay(Connection connection) throws SQLException {
    PGConnection postgres = connection.unwrap(PGConnection.class);
    int quiet = 0;
    while (running && ((quiet + 1) % QUIET_SPELLS_TO_A_PING != 0 || connection.isValid(5))) {
      PGNotification[] news =
          Objects.requireNonNullElse(
              postgres.getNotifications(QUIET_MILLIS), new PGNotification[0]);
      for (PGNotification notification : news) {
        changes.heard(notification.getParameter());
      }
      quiet = news.length == 0 ? quiet + 1 : 0;
    }
  }

  @Override
  public void stop() {
    running = false;
    thread.shutdown();
  }

  @Override
  public boolean isRunning() {
    return running;
  }
}
