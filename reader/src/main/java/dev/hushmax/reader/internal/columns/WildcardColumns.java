package dev.hushmax.reader.internal.columns;

import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.internal.cells.code.Codes;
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
  private final Codes codes;
  private final List<Integer> suspects;
  private final Set<Integer> filled = new TreeSet<>();
  private final Set<Integer> counted = new TreeSet<>();

  WildcardColumns(Table table, Layout layout, Codes codes) {
    this.table = table;
    this.codes = codes;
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
    if (!counted.contains(column) && !codes.itemsIn(cell).isEmpty()) {
      counted.add(column);
    }
    return false;
  }

  @Override
  public void finish(Warnings warnings) {
    filled.retainAll(suspects);
    counted.retainAll(suspects);
    if (!counted.isEmpty()) {
      warnings.refuseOrWarn(
          table.unsettled(
              "the wildcard takes %s, where dates or tick boxes would count as codes. Name the columns one by one with --code-column."
                  .formatted(table.names(List.copyOf(counted))),
              "--code-column",
              List.of()));
    } else if (!filled.isEmpty()) {
      warnings.add(
          "The wildcard takes %s, where there are only dates or tick boxes, which count for nothing. Check --code-column."
              .formatted(table.names(List.copyOf(filled))));
    }
  }
}
