package dev.hushmax.coordinator.internal.work;

import dev.hushmax.kit.sql.Pipelines;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.springframework.stereotype.Component;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Says that a study, a job or an account has changed: directly on this replica, and through
 * PostgreSQL's notifications on the others. Nothing polls, so a waiter sees only what is announced.
 */
@Component
public class Changes {
  public static final String CHANNEL = "hushmax_changes";

  private final String replica = UUID.randomUUID() + " ";
  private final List<Consumer<UUID>> watchers = new CopyOnWriteArrayList<>();
  private final Pipelines pipelines;

  Changes(Pipelines pipelines) {
    this.pipelines = pipelines;
  }

  /** The watcher must not block. */
  public void watch(Consumer<UUID> watcher) {
    watchers.add(watcher);
  }

  /** Wakes those who wait on {@code subject}, once any current transaction has committed. */
  public void announce(UUID subject) {
    pipelines.atCommit("select pg_notify(?, ?)", CHANNEL, replica + subject);
    afterCommit(() -> tell(subject));
  }

  /** Takes a notification from {@link #CHANNEL}. */
  public void heard(String notification) {
    if (!notification.startsWith(replica)) {
      tell(UUID.fromString(notification.substring(replica.length())));
    }
  }

  private void tell(UUID subject) {
    watchers.forEach(watcher -> watcher.accept(subject));
  }

  static void afterCommit(Runnable action) {
    if (!TransactionSynchronizationManager.isSynchronizationActive()) {
      action.run();
      return;
    }
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCommit() {
            action.run();
          }
        });
  }
}
