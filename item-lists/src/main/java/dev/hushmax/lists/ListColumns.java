package dev.hushmax.lists;

import dev.hushmax.api.typed.WrittenPatterns;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Table;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The columns of an item list. One that it lacks is {@link Table#NONE}.
 *
 * @param codes each item's set of codes
 */
record ListColumns(int code, int label, int codes) {
  static ListColumns of(Table table, ReadOptions options) {
    String given = options.codesColumn();
    List<Integer> sets =
        given == null ? table.named("codes") : List.of(table.findOne("--codes-column", given));
    int code = code(table, options, sets);
    int codes = sets.isEmpty() || sets.get(0) == code ? Table.NONE : sets.get(0);
    return new ListColumns(code, label(table, options, code, codes), codes);
  }

  private static int code(Table table, ReadOptions options, List<Integer> sets) {
    if (!options.codeColumns().isEmpty()) {
      List<Integer> given =
          options.codeColumns().stream().map(name -> table.findOne("--code-column", name)).toList();
      return table.only(given, "the code", "--code-column");
    }
    for (ColumnRole role : List.of(ColumnRole.CODE, ColumnRole.SUBJECT_MATTER)) {
      // Beside "diagnosis", as beside "label", a column "codes" is the code itself.
      List<Integer> candidates =
          table.columnsWhere(
              column ->
                  table.role(column) == role
                      && !sets.contains(column)
                      && (role == ColumnRole.CODE
                          || sets.isEmpty()
                          || holdsSets(table, sets.get(0))));
      if (!candidates.isEmpty()) {
        return table.only(candidates, "the code", "--code-column");
      }
    }
    if (sets.size() == 1 && options.codesColumn() == null && !holdsSets(table, sets.get(0))) {
      return sets.get(0);
    }
    if (!sets.isEmpty() || table.width() > (table.hasHeader() ? 1 : 2)) {
      throw table.unsettled(
          "no column is plainly the code. Choose with --code-column among "
              + table.allNames()
              + ".",
          "--code-column",
          List.of());
    }
    return 0;
  }

  private static boolean holdsSets(Table table, int column) {
    return table.sample().stream()
        .map(row -> WrittenPatterns.inCell(row.cell(column)))
        .anyMatch(set -> set.stream().filter(Cells::hasDigit).count() > 1);
  }

  private static int label(Table table, ReadOptions options, int code, int codes) {
    String given = options.labelColumn();
    if (given != null) {
      return table.findOne("--label-column", given);
    }
    List<IntPredicate> fromBestToWorst =
        List.of(
            column -> table.name(column).equalsIgnoreCase("label"),
            column -> table.name(column).matches("(?i).*long[ _-]?(desc|title).*"),
            column -> table.role(column) == ColumnRole.LABEL,
            column -> table.role(column) == ColumnRole.SUBJECT_MATTER,
            column -> table.width() == 2 && table.role(column) == ColumnRole.OTHER);
    return fromBestToWorst.stream()
        .map(test -> table.columnsWhere(test.and(column -> column != code && column != codes)))
        .filter(candidates -> !candidates.isEmpty())
        .findFirst()
        .map(candidates -> table.only(candidates, "the label", "--label-column"))
        .orElse(Table.NONE);
  }
}
