package dev.hushmax.kit.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Writes objects whose key is a column {@code id}. An object that a transaction has {@link #keep
 * kept} is written back at its commit, so no change of state can be left unsaved. Until then, the
 * transaction's own queries see the row as it was.
 *
 * @param <R> the objects
 */
public final class RowStore<R> {
  private final Pipelines pipelines;
  private final String name;
  private final Function<R, UUID> id;
  private final Function<R, Columns> columns;

  public RowStore(
      Pipelines pipelines, String name, Function<R, UUID> id, Function<R, Columns> columns) {
    this.pipelines = pipelines;
    this.name = name;
    this.id = id;
    this.columns = columns;
  }

  /** Adds the row at once. */
  public void insert(R row) {
    Pipeline pipeline = pipelines.open();
    insert(row, pipeline);
    pipeline.send();
  }

  /** Adds the row as it stands at the commit. */
  public void insertAtCommit(R row) {
    pipelines.atCommit(pipeline -> insert(row, pipeline));
  }

  private void insert(R row, Pipeline pipeline) {
    Map<String, @Nullable Object> values = columns.apply(row).with("id", id.apply(row)).values;
    values.values().removeIf(Objects::isNull);
    String names = String.join(", ", values.keySet());
    String marks = String.join(", ", Collections.nCopies(values.size(), "?"));
    pipeline.add(
        "insert into " + name + " (" + names + ") values (" + marks + ")",
        values.values().toArray());
  }

  /**
   * The object to change, for a row that was read under its lock. It is the same one throughout the
   * transaction.
   */
  public R keep(R read) {
    if (!TransactionSynchronizationManager.isActualTransactionActive()) {
      throw new IllegalStateException("Only a transaction can change a row of " + name);
    }
    return kept(id.apply(read))
        .orElseGet(
            () -> {
              pipelines.atCommit(new Kept<>(this, read, columns.apply(read)));
              return read;
            });
  }

  /** The object as this transaction has changed it so far, if it has kept one. */
  @SuppressWarnings("unchecked")
  public Optional<R> kept(UUID key) {
    for (Consumer<Pipeline> writer : pipelines.writers()) {
      if (writer instanceof Kept<?> one && one.table == this && id.apply((R) one.row).equals(key)) {
        return Optional.of((R) one.row);
      }
    }
    return Optional.empty();
  }

  private record Kept<R>(RowStore<R> table, R row, Columns asRead) implements Consumer<Pipeline> {
    @Override
    public void accept(Pipeline pipeline) {
      Map<String, @Nullable Object> changed = table.columns.apply(row).values;
      changed
          .entrySet()
          .removeIf(now -> Objects.deepEquals(now.getValue(), asRead.values.get(now.getKey())));
      if (!changed.isEmpty()) {
        List<@Nullable Object> values = new ArrayList<>(changed.values());
        values.add(table.id.apply(row));
        String names = String.join(" = ?, ", changed.keySet());
        pipeline.add(
            "update " + table.name + " set " + names + " = ? where id = ?", values.toArray());
      }
    }
  }
}
