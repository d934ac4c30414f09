package dev.hushmax.reader.internal.columns;

import dev.hushmax.api.Period;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.report.Warnings;
import dev.hushmax.tables.ColumnRole;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Table;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Notices that the column that was taken for the date may be of births, under an unknown name. */
final class BirthsAsDates implements ColumnCheck {
  private static final int ROWS_WATCHED = 1000;
  private static final int LONG_AGO_YEARS = 10;

  private final Table table;
  private final int date;
  private final @Nullable Period period;
  private int dated;
  private int longAgo;
  private int rows;
  private final Set<Integer> rivals = new TreeSet<>();

  BirthsAsDates(Table table, Layout layout, @Nullable Period period) {
    this.table = table;
    this.period = period;
    date = layout.dates().get(0);
  }

  @Override
  public void see(Row row) {
    if (period == null || rows++ >= ROWS_WATCHED) {
      return;
    }
    LocalDate limit = period.from().minusYears(LONG_AGO_YEARS);
    Optional<LocalDate> day = day(row.cell(date));
    dated += day.isPresent() ? 1 : 0;
    if (day.filter(limit::isAfter).isPresent()) {
      longAgo++;
      rivals.addAll(
          table.columnsWhere(
              column ->
                  Dates.isWrittenOut(row.cell(column))
                      && !ColumnRole.isOtherDate(table.name(column))
                      && day(row.cell(column)).filter(limit::isBefore).isPresent()));
    }
  }

  private static Optional<LocalDate> day(String cell) {
    return Dates.readings(cell, false).stream().map(Dates.Reading::first).findFirst();
  }

  @Override
  public void finish(Warnings warnings) {
    if (longAgo * 2 > dated && !rivals.isEmpty()) {
      warnings.add(
          "Most dates in %s lie long before the period, as births would, and there are later ones in %s. Choose with --date-column."
              .formatted(Fields.quote(table.name(date)), table.names(List.copyOf(rivals))));
    }
  }
}
