package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.api.Groups;
import dev.hushmax.api.Period;
import dev.hushmax.client.file.CountingRules;
import dev.hushmax.reader.internal.cells.Dates;
import dev.hushmax.reader.internal.cells.row.WrittenDates.Written;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Holds settled dates against a study's period and slices. */
public final class RecordDates {
  private static final int SHORTEST_MONTH = 28;
  private static final int SHORTEST_YEAR = 365;

  private final @Nullable Period period;
  private final Groups groups;
  private final boolean needsDay;

  public RecordDates(CountingRules rules, boolean needsDay) {
    period = rules.period();
    groups = rules.groups();
    this.needsDay = needsDay;
  }

  public When when(Written date) {
    if (date.when == null) {
      Dates.Reading meaning = date.meaning();
      date.when = meaning != null ? when(meaning) : period == null ? When.ANY_TIME : When.NO_DATE;
    }
    return date.when;
  }

  /**
   * Whether the date is fine enough for the period: a year is not, if the period starts in March.
   * Which year it is has no say, since this can refuse a file.
   */
  public boolean suits(Written date) {
    Dates.Reading meaning = date.meaning();
    if (period == null || meaning == null) {
      return period == null;
    }
    long days = days(meaning.first(), meaning.last());
    if (days < SHORTEST_MONTH) {
      return true;
    }
    LocalDate after = period.to().plusDays(1);
    return days < SHORTEST_YEAR
        ? period.from().getDayOfMonth() == 1 && after.getDayOfMonth() == 1
        : period.from().getDayOfYear() == 1 && after.getDayOfYear() == 1;
  }

  /**
   * What sets a row of counts apart from one with another date. Nothing does if the period is long
   * enough to hold both, wherever it lies.
   */
  public String stretch(Written date) {
    Dates.Reading meaning = date.meaning();
    // The slack is what months and years differ by.
    return period != null
            && meaning != null
            && 2 * (days(meaning.first(), meaning.last()) - 2) > days(period.from(), period.to())
        ? meaning.first() + "/" + meaning.last()
        : "";
  }

  /**
   * Whether the period is longer than the date, as a year is than a month. Where either lies has no
   * say, since this can refuse a file.
   */
  public boolean outlasts(Written date) {
    Dates.Reading meaning = date.meaning();
    if (period == null || meaning == null) {
      return false;
    }
    long days = days(meaning.first(), meaning.last());
    // The slack is what months and years differ by.
    return days + (days < SHORTEST_MONTH ? 0 : 3) < days(period.from(), period.to());
  }

  private When when(Dates.Reading date) {
    if (period != null) {
      if (date.last().isBefore(period.from()) || date.first().isAfter(period.to())) {
        return When.OUTSIDE;
      }
      if (date.first().isBefore(period.from()) || date.last().isAfter(period.to())) {
        return When.NO_DATE;
      }
    }
    return new When(
        null, groups.sliceOf(date.first(), date.last()), needsDay ? date.first() : null);
  }

  private static long days(LocalDate first, LocalDate last) {
    return last.toEpochDay() - first.toEpochDay() + 1;
  }
}
