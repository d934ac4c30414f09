package dev.hushmax.reader.internal.columns;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.List;
import java.util.Set;

/** Refuses a table that ends just where a spreadsheet does, as one that was cut off does. */
public final class FullSheet implements ColumnCheck {
  private static final Set<Long> LAST_ROWS = Set.of(1L << 16, 1L << 20);

  private final Table table;
  private final ReadOptions options;
  private long rows;
  private long lastNumber;

  public FullSheet(Table table, ReadOptions options) {
    this.table = table;
    this.options = options;
    rows = table.above().size() + (table.hasHeader() ? 1 : 0);
  }

  @Override
  public void see(Row row) {
    rows++;
    lastNumber = row.number();
  }

  @Override
  public void finish(Warnings warnings) {
    // A row of text may have several lines, and empty rows have a number but are not seen.
    boolean full = LAST_ROWS.contains(rows) || LAST_ROWS.contains(lastNumber);
    if (full && table.stated() == null && !options.wholeExport()) {
      throw new UnsettledException(
          "it has exactly as many rows as a spreadsheet holds, so the rest was likely cut off. Export it again without one, or give --whole-export if nothing is missing.",
          "--whole-export",
          null,
          List.of());
    }
  }
}
