package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.Groups;
import dev.hushmax.api.Periods;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.TableRefusals;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Reads the column in which a file of counts names each row's slice. */
public final class Slices {
  private final Groups groups;
  private final Periods periods;
  private final Map<String, Slice> known = new HashMap<>();

  /**
   * A week, month, quarter or year, named by its first day, or the whole period, which has no name.
   */
  public record Slice(String name, When when) {}

  public Slices(Groups groups) {
    this.groups = groups;
    periods = Objects.requireNonNullElse(groups.periods(), Periods.YEAR);
  }

  /** Refuses what is no slice of the study's length, whether or not it lies in the period. */
  public Slice of(Row row, int column) {
    return known.computeIfAbsent(row.cell(column), cell -> read(cell, row));
  }

  private Slice read(String cell, Row row) {
    if (Cells.isAllValues(cell)) {
      return new Slice("", When.ANY_TIME);
    }
    for (Dates.Reading reading : Dates.readings(cell, false)) {
      LocalDate first = reading.first();
      LocalDate last = periods.endOfSliceFrom(first);
      // A spreadsheet turns 2025-03 into the first of March, and SQL names a week by its Monday.
      boolean byFirstDay =
          (periods == Periods.MONTH || periods == Periods.WEEK) && reading.last().equals(first);
      if (reading.order() == null && last != null && (byFirstDay || reading.last().equals(last))) {
        int slice = groups.sliceOf(first, last);
        return new Slice(first.toString(), slice == 0 ? When.OUTSIDE : new When(null, slice, null));
      }
    }
    throw row.refuse(
        "has %s as its period. Give one of %s, as study template writes them, or check --column period=COLUMN."
            .formatted(Fields.quote(cell), TableRefusals.quoted(groups.slices())));
  }
}
