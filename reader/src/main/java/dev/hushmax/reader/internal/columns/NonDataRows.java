package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import dev.hushmax.tables.TableRefusals;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the rows that only dress a table (totals, notes, rules, repeated headers) from its data. A
 * row of data may be refused, so the list has no say.
 */
public final class NonDataRows {
  private static final int LONGEST_NOTE = 500;
  private static final Pattern CUT_SHORT =
      Pattern.compile(
          "(?is).*((results?|output|data|export|rows)( \\w+){0,2} truncated|exceeded the allowed|may have been omitted|(first|top) [\\d,]+ (of [\\d,]+ )?rows|row limit).*");

  private final Table table;

  private final int code;
  private final int person;
  private final boolean oneCode;

  private final Set<String> headers = new HashSet<>();

  public NonDataRows(Table table, Layout layout, ReadOptions options) {
    if (options.headerRow() == null) {
      // Titles have years in them.
      TableRefusals.dataAbove(
              table,
              layout.codes().get(0),
              cell -> !UnreadCodes.codeIn(cell).isEmpty() && !cell.matches("(19|20)\\d\\d.*"))
          .ifPresent(
              refusal -> {
                throw refusal;
              });
    }
    this.table = table;
    if (table.stated() == null) {
      table.above().forEach(NonDataRows::checkNotCutShort);
    }
    code = layout.codes().get(0);
    person = layout.person();
    oneCode = layout.codes().size() == 1;

    for (int column = 0; column < table.width(); column++) {
      if (!Cells.hasDigit(table.name(column)) || ColumnRole.isCode(table.name(column))) {
        headers.add(table.name(column));
      }
    }
  }

  public boolean holds(Row row) {
    if (table.stated() != null) {
      return false;
    }
    String cell = row.cell(code);
    // The sum beside "Total" may be a number that is also a code.
    if (person != Layout.NONE && Cells.isTotal(row.cell(person))) {
      return true;
    }
    boolean suspect =
        headers.contains(cell)
            || Cells.isRuler(cell)
            || (Cells.isTotal(cell.isEmpty() && oneCode ? row.cell(row.firstFilled(0)) : cell)
                && !(isAll(cell) && row.width() >= table.width()))
            || isNote(row);
    if (!suspect) {
      return false;
    }
    checkNotCutShort(row);
    if (headers.contains(cell) && headers.containsAll(row.filled()) && row.filled().size() > 1) {
      checkSameHeader(row);
    }
    return true;
  }

  /**
   * "ALL" is a leukaemia too, so its row is checked as data, and is a total only if it is not
   * listed.
   */
  public static boolean isAll(String code) {
    return code.equalsIgnoreCase("all");
  }

  private static void checkNotCutShort(Row row) {
    String note = String.join(" ", row.filled());
    if (note.length() <= LONGEST_NOTE && CUT_SHORT.matcher(note).matches()) {
      throw row.refuse(
          "says that the export holds only part of the rows: %s. Export all of them."
              .formatted(Fields.quote(note)));
    }
  }

  /** A sentence on a row of its own. */
  private boolean isNote(Row row) {
    int first = row.firstFilled(0);
    String text = row.cell(first);
    if (text.startsWith("# ") || Cells.isRuler(text)) {
      return true;
    }
    if (table.width() < 2 || row.firstFilled(first + 1) >= 0 || text.indexOf(' ') < 0) {
      return false;
    }
    table.checkShape(row);
    return true;
  }

  private void checkSameHeader(Row row) {
    if (!table
        .columnsWhere(
            column -> !row.cell(column).isEmpty() && !row.cell(column).equals(table.name(column)))
        .isEmpty()) {
      throw row.refuse("is a second header with the columns in another order. Give one table.");
    }
  }
}
