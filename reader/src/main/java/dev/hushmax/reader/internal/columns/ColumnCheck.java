package dev.hushmax.reader.internal.columns;

import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.reader.internal.cells.row.Reading;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.List;

/**
 * Watches a table's rows for signs that a column is not what it was taken for. A check only refuses
 * or warns, so no person's rows change how others' are read. It refuses by the rule in {@link
 * Warnings}.
 */
public interface ColumnCheck {
  void see(Row row);

  void finish(Warnings warnings);

  /** The checks that suit a table. What the options name outright is not second-guessed. */
  static List<ColumnCheck> of(
      Table table, Layout layout, List<Integer> properties, Reading shared) {
    ReadOptions options = shared.options();
    KnownColumns stated = table.stated();
    List<ColumnCheck> checks = new ArrayList<>();
    checks.add(new FullSheet(table, options));
    if (stated != null && stated.code() != KnownColumns.BY_NAME) {
      return checks;
    }
    if (layout.person() != Layout.NONE
        && options.personColumn() == null
        && layout.codes().size() == 1
        && DataModel.of(table) == null) {
      checks.add(new CountsAsRecords(table, layout));
    }
    if (options.codeColumns().isEmpty() && !layout.isOfCounts()) {
      checks.add(
          new UnreadCodes(
              table, layout.codes().get(0), layout.person(), properties, shared.codes()));
    }
    if (options.codeColumns().stream().anyMatch(name -> name.contains("*"))) {
      checks.add(new WildcardColumns(table, layout));
    }
    if (!layout.dates().isEmpty() && options.dateColumn() == null) {
      checks.add(new BirthsAsDates(table, layout, shared.rules().period()));
    }
    if (stated == null && !table.isText()) {
      checks.add(new UncalculatedCells(table, layout, options));
    }
    return checks;
  }
}
