package dev.hushmax.api;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a study's period is cut into slices, which follow the calendar. */
public enum Periods {
  /** ISO weeks, from Monday to Sunday. */
  WEEK(0),
  MONTH(1),
  QUARTER(3),
  YEAR(12);

  private static final int DAYS_OF_A_WEEK = 7;

  /** The days from Monday to Thursday, which the epoch is. */
  private static final int TO_THURSDAY = 3;

  private final int months;

  Periods(int months) {
    this.months = months;
  }

  /** The last day of the slice that starts on this one, or null if none does. */
  public @Nullable LocalDate endOfSliceFrom(LocalDate first) {
    if (ordinalOf(first.minusDays(1)) == ordinalOf(first)) {
      return null;
    }
    return (this == WEEK ? first.plusDays(DAYS_OF_A_WEEK) : first.plusMonths(months)).minusDays(1);
  }

  /** A number that rises by one with each slice. */
  int ordinalOf(LocalDate day) {
    if (this == WEEK) {
      return (int) Math.floorDiv(day.toEpochDay() + TO_THURSDAY, (long) DAYS_OF_A_WEEK);
    }
    return (day.getYear() * 12 + day.getMonthValue() - 1) / months;
  }

  /** Such as {@code 2025-W07}, {@code 2025-03}, {@code 2025-Q1} or {@code 2025}. */
  List<String> slicesOf(Period period) {
    if (ordinalOf(period.from().minusDays(1)) == ordinalOf(period.from())
        || ordinalOf(period.to().plusDays(1)) == ordinalOf(period.to())) {
      throw InputException.ofField(
          "period",
          this == WEEK
              ? "must start on a Monday and end on a Sunday, since periods is WEEK. The whole weeks around it are %s..%s."
                  .formatted(
                      thursdayOf(ordinalOf(period.from())).minusDays(TO_THURSDAY),
                      thursdayOf(ordinalOf(period.to())).plusDays(TO_THURSDAY))
              : "must start on the first day of a %1$s and end on the last day of one, since periods is %1$s."
                  .formatted(this));
    }
    List<String> names = new ArrayList<>();
    for (int slice = ordinalOf(period.from()); slice <= ordinalOf(period.to()); slice++) {
      names.add(nameOf(slice));
    }
    return names;
  }

  private String nameOf(int slice) {
    if (this == WEEK) {
      // A week is of the year that has its Thursday.
      LocalDate thursday = thursdayOf(slice);
      return padded(thursday.getYear(), 4)
          + "-W"
          + padded((thursday.getDayOfYear() - 1) / DAYS_OF_A_WEEK + 1, 2);
    }
    String year = padded(slice * months / 12, 4);
    int ofYear = slice % (12 / months) + 1;
    return this == YEAR ? year : year + (this == MONTH ? "-" + padded(ofYear, 2) : "-Q" + ofYear);
  }

  private static LocalDate thursdayOf(int week) {
    return LocalDate.ofEpochDay((long) week * DAYS_OF_A_WEEK);
  }

  private static String padded(int number, int digits) {
    String text = Integer.toString(number);
    return "0".repeat(digits - text.length()) + text;
  }
}
