package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.List;

/** Refuses a workbook whose codes or filtered cells are formulas that were never calculated. */
final class UncalculatedCells implements ColumnCheck {
  private final Table table;
  private final List<Integer> columns;

  UncalculatedCells(Table table, Layout layout, ReadOptions options) {
    this.table = table;
    columns = new ArrayList<>(layout.codes());
    options.where().forEach(filter -> columns.add(table.findOne("--where", filter.column())));
  }

  @Override
  public void see(Row row) {
    for (int column : columns) {
      if (Cells.isFormula(row.cell(column))) {
        throw row.refuse(
            "has a formula with no saved value in %s. Open the file in a spreadsheet and save it again."
                .formatted(Fields.quote(table.name(column))));
      }
    }
  }

  @Override
  public void finish(Warnings warnings) {
    // Each row has had its verdict.
  }
}
