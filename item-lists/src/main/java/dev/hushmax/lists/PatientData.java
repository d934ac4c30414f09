package dev.hushmax.lists;

import dev.hushmax.client.file.UnsettledException;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Looks for the signs of a hospital's file. A list is published, and so would be the counts, or the
 * codes that the hospital has.
 */
final class PatientData {
  static final String FLAG = "--items-are-public";

  /** With its share in brackets, or hidden. A zero in front is a code's. */
  private static final Pattern COUNT =
      Pattern.compile(
          "[<>\u2264]?=? ?(?!0\\d)\\d[\\d,.' \u00a0\u202f]*([eE]\\+?\\d+)?( ?%| ?\\(.*\\d.*\\))?|\\*+");

  private static final Pattern YES_OR_NO = Pattern.compile("[01](\\.0)?");

  /** Published lists number their classes, as HCUP's CCS CATEGORY and BODY SYSTEM do. */
  private static final Pattern CLASS =
      Pattern.compile(
          "(?i)(?!.*(?:count|cases|pat|pers|total|(?:^|[^a-z])(?:n|no|num|number|per|in|by)[^a-z]))"
              + ".*(category|class|chapter|level|lvl|indicator|flag|# comorbidities|system|version|(?<![a-z])(ccs|drg|mdc|hcc))[^a-z]*");

  private final Table table;
  private final List<Numbers> columns;
  private long rows;

  /** What one column has held so far. */
  private static final class Numbers {
    final int column;
    long filled;
    long counts;
    boolean overOne;
    long firstNumber;
    long inStep;

    Numbers(int column) {
      this.column = column;
    }
  }

  /** Refuses a column of persons at once. */
  PatientData(Table table, ListColumns list) {
    this.table = table;
    List<Integer> others = table.columnsWhere(at -> at != list.code() && at != list.codes());
    refuse("persons", others.stream().filter(at -> table.role(at) == ColumnRole.PERSON).toList());
    columns = others.stream().filter(this::couldCount).map(Numbers::new).toList();
  }

  private boolean couldCount(int column) {
    ColumnRole role = table.role(column);
    return role == ColumnRole.COUNT
        || (role != ColumnRole.CODE
            && role != ColumnRole.SYSTEM
            && role != ColumnRole.DATE
            && !CLASS.matcher(table.name(column)).matches());
  }

  void see(Row row, String code) {
    for (Numbers seen : columns) {
      String cell = Cells.unguarded(row.cell(seen.column));
      if (Cells.isMissing(cell)
          || (cell.equals(code) && table.role(seen.column) != ColumnRole.COUNT)) {
        continue;
      }
      seen.filled++;
      if (COUNT.matcher(cell).matches()) {
        seen.counts++;
        seen.overOne |= !YES_OR_NO.matcher(cell).matches();
        seen.firstNumber = rows == 0 && cell.equals("1") ? 1 : seen.firstNumber;
        seen.inStep += cell.equals(Long.toString(seen.firstNumber + rows)) ? 1 : 0;
      }
    }
    rows++;
  }

  /** Refuses numbers that could be counts. Flags of 0 and 1 cannot, nor the rows' own numbers. */
  void finish() {
    refuse(
        "counts",
        columns.stream()
            .filter(seen -> seen.counts * 2 > seen.filled)
            .filter(
                seen ->
                    table.role(seen.column) == ColumnRole.COUNT
                        || (seen.overOne && seen.inStep < rows))
            .map(seen -> seen.column)
            .toList());
  }

  private void refuse(String what, List<Integer> telling) {
    if (!telling.isEmpty()) {
      throw new UnsettledException(
          "it looks like a hospital's file, with %s in %s, and a list is published. Give a list that was not made from patients' data. If this is one, confirm that with %s."
              .formatted(what, table.names(telling), FLAG),
          FLAG,
          null,
          List.of());
    }
  }
}
