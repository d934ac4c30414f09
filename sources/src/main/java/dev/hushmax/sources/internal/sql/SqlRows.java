package dev.hushmax.sources.internal.sql;

import dev.hushmax.sources.internal.rows.NumberText;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Rows;
import java.math.BigDecimal;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A query's rows as cells. */
final class SqlRows implements Rows {
  private final Session session;
  private final SqlLogin login;
  private final ResultSet result;
  private final int[] types;
  private final KnownColumns stated;
  private final String format;
  private final List<String> warnings = new ArrayList<>();
  private long number;

  /** Set by the thread that reads ahead. */
  private volatile boolean exhausted;

  private SqlRows(Session session, Select select, @Nullable String schema, SqlLogin login)
      throws SQLException {
    this.session = session;
    this.login = login;
    String product = session.product();
    format = "a query of " + product;
    if (schema != null) {
      session.useSchema(schema);
    }
    if (!session.beginReadOnly()) {
      select.refuseWriting();
      warnings.add(
          product
              + " is not known to enforce a read-only transaction. Use an account that may only read.");
    }
    result = session.stream(select.text());
    ResultSetMetaData columns = result.getMetaData();
    types = new int[columns.getColumnCount()];
    List<String> names = new ArrayList<>();
    for (int column = 0; column < types.length; column++) {
      types[column] = columns.getColumnType(column + 1);
      names.add(Cells.strip(columns.getColumnLabel(column + 1)));
    }
    stated = KnownColumns.of(List.copyOf(names));
  }

  /** Takes over the session. */
  static SqlRows open(Session session, Select select, @Nullable String schema, SqlLogin login) {
    try {
      return new SqlRows(session, select, schema, login);
    } catch (SQLException e) {
      session.end(true);
      throw login.refusal("the query failed", e);
    } catch (RuntimeException e) {
      session.end(true);
      throw e;
    }
  }

  @Override
  public @Nullable Row next() {
    try {
      if (!result.next()) {
        exhausted = true;
        return null;
      }
      String[] cells = new String[types.length];
      BitSet numeric = null;
      for (int column = 0; column < types.length; column++) {
        cells[column] = cell(column + 1, types[column]);
        if (isNumeric(cells[column], types[column])) {
          numeric = numeric == null ? new BitSet() : numeric;
          numeric.set(column);
        }
      }
      return new Row(++number, cells, numeric, null);
    } catch (SQLException e) {
      throw login.refusal("the query failed after " + number + " rows", e);
    }
  }

  @Override
  public KnownColumns stated() {
    return stated;
  }

  @Override
  public String format() {
    return format;
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public void close() {
    session.end(!exhausted);
  }

  private String cell(int column, int type) throws SQLException {
    return switch (type) {
      case Types.NUMERIC,
          Types.DECIMAL,
          Types.DOUBLE,
          Types.FLOAT,
          Types.REAL,
          Types.BOOLEAN,
          Types.BIT,
          Types.BINARY,
          Types.VARBINARY,
          Types.ARRAY ->
          spelled(result.getObject(column));
      default -> spelled(result.getString(column));
    };
  }

  private static String spelled(@Nullable Object value) throws SQLException {
    if (value instanceof String text) {
      return Cells.strip(text);
    } else if (value instanceof BigDecimal decimal) {
      return NumberText.of(decimal);
    } else if (value instanceof Double fraction) {
      return NumberText.of(fraction.doubleValue());
    } else if (value instanceof Float fraction) {
      return NumberText.of(fraction.floatValue());
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    } else if (value instanceof Array array) {
      return spelled(array.getArray());
    } else if (value instanceof Object[] values) {
      StringJoiner list = new StringJoiner(Cells.SEPARATOR);
      for (Object one : values) {
        list.add(spelled(one));
      }
      return list.toString();
    }
    return Objects.toString(value, "");
  }

  /**
   * See {@link NumberText}. A driver that types its columns loosely may give text in any of them.
   */
  private static boolean isNumeric(String cell, int type) {
    boolean marked =
        switch (type) {
          case Types.NUMERIC, Types.DECIMAL -> NumberText.isShort(cell);
          case Types.DOUBLE, Types.FLOAT, Types.REAL -> true;
          default -> false;
        };
    return marked
        && !cell.isEmpty()
        && cell.chars().allMatch(c -> c == '.' || c == '-' || (c >= '0' && c <= '9'));
  }
}
