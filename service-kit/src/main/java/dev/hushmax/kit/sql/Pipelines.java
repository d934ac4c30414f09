package dev.hushmax.kit.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Makes {@link Pipeline}s, and gathers a transaction's last writes into one. */
public class Pipelines {
  private final JdbcOperations jdbc;

  public Pipelines(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  public Pipeline open() {
    return new Pipeline(jdbc);
  }

  /**
   * A write that the rest of its transaction does not depend on. Such writes are made in their
   * order just before the commit, and outside a transaction at once.
   */
  public void atCommit(String statement, @Nullable Object... values) {
    atCommit(pipeline -> pipeline.add(statement, values));
  }

  /** The same for any number of writes, which {@code writer} adds only then. */
  public void atCommit(Consumer<Pipeline> writer) {
    LastWrites last = lastWrites();
    if (last == null) {
      send(List.of(writer));
    } else {
      last.writers.add(writer);
    }
  }

  private void send(List<Consumer<Pipeline>> writers) {
    Pipeline pipeline = open();
    writers.forEach(writer -> writer.accept(pipeline));
    pipeline.send();
  }

  /** Those that the current transaction has yet to run. */
  List<Consumer<Pipeline>> writers() {
    LastWrites last = lastWrites();
    return last == null ? List.of() : last.writers;
  }

  private @Nullable LastWrites lastWrites() {
    if (!TransactionSynchronizationManager.isActualTransactionActive()) {
      return null;
    }
    for (TransactionSynchronization any : TransactionSynchronizationManager.getSynchronizations()) {
      if (any instanceof LastWrites last) {
        return last.sent ? null : last;
      }
    }
    LastWrites last = new LastWrites();
    TransactionSynchronizationManager.registerSynchronization(last);
    return last;
  }

  private final class LastWrites implements TransactionSynchronization {
    private final List<Consumer<Pipeline>> writers = new ArrayList<>();
    private boolean sent;

    @Override
    public void beforeCommit(boolean readOnly) {
      sent = true;
      send(writers);
    }

    @Override
    public void afterCommit() {
      if (!sent && !writers.isEmpty()) {
        throw new IllegalStateException("A write came from a callback of its transaction's commit");
      }
    }
  }
}
