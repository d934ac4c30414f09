package dev.hushmax.reader.internal.columns;

import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Notices that a wildcard such as {@code dx_*} took a column of tick boxes or of dates. */
final class WildcardColumns implements ColumnCheck {
  private static final Pattern TICK =
      Pattern.compile("(?i)[01](\\.0)?|[ynxtfjuw]|yes|no|ja|nein|oui|non|true|false|(un)?checked");
  private static final Pattern DAY =
      Pattern.compile("(19|20)\\d\\d((0[1-9]|1[0-2])(0[1-9]|[12]\\d|3[01])|-\\d\\d)(\\.0)?");

  private final Table table;

  private final List<Integer> suspects;
  private final Set<Integer> filled = new TreeSet<>();

  WildcardColumns(Table table, Layout layout) {
    this.table = table;
    suspects = new ArrayList<>(layout.codes());
  }

  @Override
  public void see(Row row) {
    suspects.removeIf(column -> isCleared(column, row.cell(column)));
  }

  private boolean isCleared(int column, String cell) {
    if (Cells.isMissing(cell)) {
      return false;
    }
    if (!TICK.matcher(cell).matches()
        && !DAY.matcher(cell).matches()
        && !Dates.isWrittenOut(cell)) {
      return true;
    }
    filled.add(column);

    return false;
  }

  @Override
  public void finish(Warnings warnings) {
    filled.retainAll(suspects);
    if (!filled.isEmpty()) {
      throw table.unsettled(
          "the wildcard takes %s, where there are only dates or tick boxes. Name the columns one by one with --code-column."
              .formatted(table.names(List.copyOf(filled))),
          "--code-column",
          List.of());
    }
  }
}
