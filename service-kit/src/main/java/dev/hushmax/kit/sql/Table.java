package dev.hushmax.kit.sql;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Writes objects whose key is a column {@code id}. An object that a transaction has {@link #keep
 * kept} is written back before its commit, so no change of state can be left unsaved. Until then,
 * the transaction's own queries see the row as it was.
 *
 * @param <R> the objects
 */
public final class Table<R> {
  private final JdbcClient jdbc;
  private final String name;
  private final Function<R, UUID> id;
  private final Function<R, Columns> columns;

  public Table(JdbcClient jdbc, String name, Function<R, UUID> id, Function<R, Columns> columns) {
    this.jdbc = jdbc;
    this.name = name;
    this.id = id;
    this.columns = columns;
  }

  public void insert(R row) {
    Map<String, @Nullable Object> values = columns.apply(row).with("id", id.apply(row)).values;
    values.values().removeIf(Objects::isNull);
    jdbc.sql(
            "insert into "
                + name
                + " ("
                + String.join(", ", values.keySet())
                + ") values ("
                + String.join(", ", Collections.nCopies(values.size(), "?"))
                + ")")
        .params(new ArrayList<>(values.values()))
        .update();
  }

  /**
   * The object to change, for a row that was read under its lock. It is the same one throughout the
   * transaction, and without a transaction it is refused.
   */
  public R keep(R read) {
    return kept(id.apply(read))
        .orElseGet(
            () -> {
              TransactionSynchronizationManager.registerSynchronization(new Kept<>(this, read));
              return read;
            });
  }

  /** The object as this transaction has changed it so far, if it has kept one. */
  @SuppressWarnings("unchecked")
  public Optional<R> kept(UUID key) {
    if (TransactionSynchronizationManager.isSynchronizationActive()) {
      for (TransactionSynchronization any :
          TransactionSynchronizationManager.getSynchronizations()) {
        if (any instanceof Kept<?> one && one.table == this && id.apply((R) one.row).equals(key)) {
          return Optional.of((R) one.row);
        }
      }
    }
    return Optional.empty();
  }

  private static final class Kept<R> implements TransactionSynchronization {
    private final Table<R> table;
    private final R row;
    private final Columns asRead;

    Kept(Table<R> table, R row) {
      this.table = table;
      this.row = row;
      this.asRead = table.columns.apply(row);
    }

    @Override
    public void beforeCommit(boolean readOnly) {
      List<String> changed = new ArrayList<>();
      List<@Nullable Object> values = new ArrayList<>();
      table
          .columns
          .apply(row)
          .values
          .forEach(
              (column, value) -> {
                if (!Objects.deepEquals(value, asRead.values.get(column))) {
                  changed.add(column + " = ?");
                  values.add(value);
                }
              });
      if (!changed.isEmpty()) {
        table
            .jdbc
            .sql("update " + table.name + " set " + String.join(", ", changed) + " where id = ?")
            .params(values)
            .param(table.id.apply(row))
            .update();
      }
    }
  }
}
