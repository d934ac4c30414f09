package dev.hushmax.reader.internal.columns;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.reader.internal.cells.person.Persons;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The cells under a merged one, which an export leaves empty. The file cannot show whether an empty
 * person is the one above or nobody, so the hospital must say.
 */
public final class BlankCells {
  private final Table table;
  private final Layout layout;
  private final ReadOptions options;
  private @Nullable Row above;

  public BlankCells(Table table, Layout layout, ReadOptions options) {
    this.table = table;
    this.layout = layout;
    this.options = options;
  }

  /** The row as it is to be read. */
  public Row filled(Row row) {
    boolean noPerson =
        layout.person() != Layout.NONE
            && (row.cell(layout.person()).isEmpty() || Persons.isDitto(row.cell(layout.person())));
    if (options.blanks() == ReadOptions.Blanks.ABOVE) {
      above = above == null ? row : filled(row, above, noPerson);
      return above;
    }
    // A database or a Parquet file has no merged cells.
    if (noPerson && table.stated() == null && options.blanks() == null && hasCode(row)) {
      throw new UnsettledException(
          "row %d has a code but no person. Give --blanks above if a blank or a ditto mark means the cell above, as under a merged cell, or --blanks empty to leave such rows out."
              .formatted(row.number()),
          "--blanks",
          null,
          List.of("above", "empty"));
    }
    return row;
  }

  /**
   * A person's row takes nothing from another's but the code, where a report is grouped by code.
   */
  private Row filled(Row row, Row above, boolean noPerson) {
    boolean continues =
        layout.isOfCounts()
            || noPerson
            || (layout.person() != Layout.NONE
                && row.cell(layout.person()).equals(above.cell(layout.person())));
    boolean coded = hasCode(row);
    Map<Integer, Row> tops = new HashMap<>();
    for (int at = 0; at < table.width(); at++) {
      boolean inherits =
          layout.codes().contains(at)
              ? !coded && layout.codes().get(0) < Math.max(layout.person(), layout.count())
              : continues && at != layout.count();
      if (row.cell(at).isEmpty() ? inherits : Persons.isDitto(row.cell(at))) {
        tops.put(at, above);
      }
    }
    return row.under(tops);
  }

  private boolean hasCode(Row row) {
    return layout.codes().stream().anyMatch(column -> !Cells.isMissing(row.cell(column)));
  }
}
