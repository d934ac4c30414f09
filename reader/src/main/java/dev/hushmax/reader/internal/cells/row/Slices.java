package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.Groups;
import dev.hushmax.api.Period;
import dev.hushmax.api.Periods;
import dev.hushmax.api.check.Fields;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.internal.cells.Dates.Reading;
import dev.hushmax.tables.Cells;
import dev.hushmax.tables.TableRefusals;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;

/** Reads the column in which a file of counts names each row's slice. */
public final class Slices {
  private final Groups groups;
  private final Period period;
  private final Map<String, When> known = new HashMap<>();

  public Slices(Groups groups, Period period) {
    this.groups = groups;
    this.period = period;
    for (int slice = 0; slice < groups.slices().size(); slice++) {
      known.put(groups.slices().get(slice), new When(null, slice, null));
    }
  }

  public When of(String cell, Entry entry) {
    When when = known.get(cell);
    if (when != null || Cells.isAllValues(cell)) {
      return when == null ? When.ANY_TIME : when;
    }
    for (Reading reading : Dates.readings(cell, false)) {
      LocalDate first = reading.first();
      // A spreadsheet turns 2025-03 into the first of March.
      boolean month = groups.periods() == Periods.MONTH && first.getDayOfMonth() == 1;
      LocalDate last =
          month && first.equals(reading.last()) ? first.plusMonths(1).minusDays(1) : reading.last();
      int slice = groups.sliceOf(first, last);
      if (reading.order() == null && (last.isBefore(period.from()) || first.isAfter(period.to()))) {
        return When.OUTSIDE;
      }
      if (reading.order() == null
          && slice > 0
          && groups.sliceOf(first.minusDays(1), first) == 0
          && groups.sliceOf(last, last.plusDays(1)) == 0) {
        return new When(null, slice, null);
      }
    }
    throw entry.refuse(
        "has %s as its period. Give one of %s, as study template writes them, or check --column period=COLUMN."
            .formatted(Fields.quote(cell), TableRefusals.quoted(groups.slices())));
  }
}
