package dev.hushmax.kit.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values of a row, by the names of their columns. */
public final class Columns {
  final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  /** An enum is stored by its name. An array must not change afterwards. */
  public Columns with(String name, @Nullable Object value) {
    values.put(
        name,
        value instanceof Enum<?> constant
            ? constant.name()
            : value instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : value);
    return this;
  }

  public static Instant time(ResultSet row, String column) throws SQLException {
    return Objects.requireNonNull(timeOrNull(row, column));
  }

  public static @Nullable Instant timeOrNull(ResultSet row, String column) throws SQLException {
    OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
    return time == null ? null : time.toInstant();
  }
}
