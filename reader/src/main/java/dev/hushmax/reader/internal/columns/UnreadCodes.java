package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.internal.cells.code.Codes;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Notices listed codes in a column that is not read, such as one of secondary diagnoses. */
final class UnreadCodes implements ColumnCheck {
  /** A column is given up after so many cells, but ten times as many if some look like codes. */
  private static final int CELLS_TRIED = 500;

  private static final int SHORTEST_NUMBER = 3;
  private static final Pattern LETTERED =
      Pattern.compile("(^|[^A-Za-z0-9])[A-Za-z]\\d\\d(?![\\w]*-\\w{4}-)");
  private static final Pattern IDENTIFIERS =
      Pattern.compile(
          "(?i)(?!.*(?:concept|diag|dx|icd|code|snomed|morbid)).*(id|nbr|key|encounter)");
  private static final Pattern CODE_WORDS =
      Pattern.compile("(?i).*(code|kode|cod|diag|dx|icd|cim|cie|proc|drug).*");

  private final Table table;
  private final int code;
  private final Codes codes;
  private final List<Watch> watched = new ArrayList<>();
  private final List<Watch> done = new ArrayList<>();

  private static final class Watch {
    final int column;
    int filled;
    int listed;
    boolean lettered;
    boolean addsItem;
    boolean sure;
    String lastUnlisted = "";

    Watch(int column) {
      this.column = column;
    }
  }

  UnreadCodes(Table table, Layout layout, List<Integer> traits, Codes codes) {
    this.table = table;
    this.codes = codes;
    code = layout.codes().get(0);
    Set<ColumnRole> harmless =
        EnumSet.of(ColumnRole.PERSON, ColumnRole.COUNT, ColumnRole.SYSTEM, ColumnRole.DATE);
    table.columnsWhere(at -> at != code && at != layout.person() && !traits.contains(at)).stream()
        .filter(at -> !harmless.contains(table.role(at)))
        .filter(at -> !IDENTIFIERS.matcher(table.name(at)).matches())
        .forEach(at -> watched.add(new Watch(at)));
  }

  @Override
  public void see(Row row) {
    for (int at = watched.size() - 1; at >= 0; at--) {
      Watch watch = watched.get(at);
      String cell = row.cell(watch.column);
      if (!cell.isEmpty() && !Cells.isMissing(cell)) {
        see(watch, cell, row.cell(code));
        if (watch.sure || watch.filled >= CELLS_TRIED * (watch.lettered ? 10 : 1)) {
          done.add(watched.remove(at));
        }
      }
    }
  }

  private void see(Watch watch, String cell, String read) {
    watch.filled++;
    if (cell.equals(watch.lastUnlisted)) {
      return;
    }
    Set<Integer> items = codes.itemsIn(cell);
    watch.lastUnlisted = items.isEmpty() ? cell : watch.lastUnlisted;
    boolean lettered = LETTERED.matcher(cell).find();
    watch.lettered |= lettered;
    if (!items.isEmpty() && cell.length() >= SHORTEST_NUMBER) {
      watch.listed++;
      boolean adds = !codes.itemsIn(read).containsAll(items);
      watch.addsItem |= adds;
      // A number fits by chance too often for one to be a sign.
      watch.sure = adds && (lettered || CODE_WORDS.matcher(table.name(watch.column)).matches());
    }
  }

  @Override
  public void finish(Warnings warnings) {
    List<Integer> columns =
        Stream.concat(done.stream(), watched.stream())
            .filter(watch -> watch.sure || (watch.addsItem && watch.listed * 2 > watch.filled))
            .map(watch -> watch.column)
            .sorted()
            .toList();
    if (!columns.isEmpty()) {
      warnings.add(
          "Only %s was read, but listed codes are also in %s. To count them, give --code-column for each column; to leave them out, give it for that one."
              .formatted(Fields.quote(table.name(code)), table.names(columns)));
    }
  }
}
