package dev.hushmax.tables;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one file or sheet that are not empty, read once from the top. */
public interface Rows extends Closeable {
  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException;

  /** How the file is being read, in words. Final once all rows are read. */
  String format();

  /** The encoding that the cells were decoded from, unless the format fixes it. */
  default @Nullable String encoding() {
    return null;
  }

  /** The columns, if the format states them. Otherwise a header is looked for among the rows. */
  default @Nullable KnownColumns stated() {
    return null;
  }

  /** What was doubtful in the rows read so far. */
  default List<String> warnings() {
    return List.of();
  }

  /** Shows the other tables of the same file, such as a workbook's sheets. */
  default void offerOthers(Table.Taker taker) throws IOException {}

  /** Reads the next rows, at most {@code limit}. */
  default List<Row> take(int limit) throws IOException {
    List<Row> rows = new ArrayList<>();
    Row row;
    while (rows.size() < limit && (row = next()) != null) {
      rows.add(row);
    }
    return rows;
  }
}
