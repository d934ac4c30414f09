package dev.hushmax.sources.internal.parquet;

import dev.hushmax.api.InputException;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.FileLimits;
import java.io.EOFException;
import java.io.IOException;
import org.apache.parquet.VersionParser.ParsedVersion;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.jspecify.annotations.Nullable;

/** One column of one row group, a cell for each row. A list's values share a cell. */
final class ColumnCells {
  private final Spelling spelling;
  private final ColumnReader reader;
  private final int defined;
  private final boolean repeats;
  private long left;

  ColumnCells(ColumnDescriptor column, PageReadStore group, @Nullable ParsedVersion writer) {
    spelling = new Spelling(column.getPrimitiveType());
    left = group.getPageReader(column).getTotalValueCount();
    reader = new ColumnReaderImpl(column, group.getPageReader(column), spelling, writer);
    defined = column.getMaxDefinitionLevel();
    repeats = column.getMaxRepetitionLevel() > 0;
  }

  String next() throws IOException {
    String first = value();
    if (!repeats || left == 0 || reader.getCurrentRepetitionLevel() == 0) {
      return first;
    }
    StringBuilder list = new StringBuilder(first);
    while (left > 0 && reader.getCurrentRepetitionLevel() > 0) {
      list.append(Cells.SEPARATOR).append(value());
      if (list.length() > FileLimits.MAX_ROW_CHARS) {
        throw new InputException("it has a list that is too long: the limit is 1 MiB.");
      }
    }
    return list.toString();
  }

  /** Whether the cell that {@link #next} just gave is one number, with no outer zeros. */
  boolean isNumeric(String cell) {
    return spelling.isNumeric()
        && !cell.isEmpty()
        && !cell.contains(Cells.SEPARATOR)
        && cell.indexOf('E') < 0;
  }

  private String value() throws IOException {
    if (left-- == 0) {
      throw new EOFException("A column has fewer values than its row group has rows.");
    }
    String value = "";
    if (reader.getCurrentDefinitionLevel() == defined) {
      reader.writeCurrentValueToConverter();
      value = spelling.cell();
    }
    reader.consume();
    return value;
  }
}
