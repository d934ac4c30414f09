package dev.hushmax.kit.sql;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.RowMapper;

/**
 * Statements that go to PostgreSQL together, since a round trip costs more than most of them do.
 * They run in order, and each sees what was committed while an earlier one waited for a lock.
 */
public final class Pipeline {
  /** The driver limits the parameters of one request. */
  private static final int MOST_STATEMENTS = 32;

  private final JdbcOperations jdbc;
  private final List<String> statements = new ArrayList<>();
  private final List<@Nullable Object> parameters = new ArrayList<>();
  private final List<RowCallbackHandler> readers = new ArrayList<>();

  Pipeline(JdbcOperations jdbc) {
    this.jdbc = jdbc;
  }

  /** One statement, whose rows nobody reads. */
  public void add(String statement, @Nullable Object... values) {
    add(row -> {}, statement, values);
  }

  /** One statement. Asking for its rows sends all that has been added so far. */
  public <T> Supplier<List<T>> query(RowMapper<T> mapper, String statement, Object... values) {
    List<T> rows = new ArrayList<>();
    add(row -> rows.add(mapper.mapRow(row, rows.size())), statement, values);
    return () -> {
      send();
      return rows;
    };
  }

  private void add(RowCallbackHandler reader, String statement, @Nullable Object[] values) {
    if (statements.size() == MOST_STATEMENTS) {
      send();
    }
    statements.add(statement);
    Collections.addAll(parameters, values);
    readers.add(reader);
  }

  public void send() {
    if (!statements.isEmpty()) {
      jdbc.execute(String.join(";", statements), (PreparedStatementCallback<Boolean>) this::run);
      statements.clear();
      parameters.clear();
      readers.clear();
    }
  }

  private boolean run(PreparedStatement all) throws SQLException {
    new ArgumentPreparedStatementSetter(parameters.toArray()).setValues(all);
    boolean hasRows = all.execute();
    for (RowCallbackHandler reader : readers) {
      for (ResultSet rows = all.getResultSet(); hasRows && rows.next(); ) {
        reader.processRow(rows);
      }
      hasRows = all.getMoreResults();
    }
    return true;
  }
}
