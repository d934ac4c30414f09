package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.client.file.Tally.Skip;
import dev.hushmax.reader.internal.cells.person.PersonTable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * What a row's date means to a study.
 *
 * @param skip why it rules the row out, if it does
 * @param slice 0 if it counts only in {@code all}
 * @param day its first day, or null if it has none or the study has no use for it
 */
public record When(@Nullable Skip skip, int slice, @Nullable LocalDate day) {
  public static final When ANY_TIME = new When(null, 0, null);
  static final When NO_DATE = new When(Skip.NO_DATE, 0, null);
  static final When OUTSIDE = new When(Skip.OUTSIDE_PERIOD, 0, null);

  private static final long YEAR_ZERO = LocalDate.of(0, 1, 1).toEpochDay();

  /** Earlier days have lower ranks. */
  public int rank() {
    return day == null ? PersonTable.UNDATED : (int) (day.toEpochDay() - YEAR_ZERO);
  }

  /** The day that has a {@link #rank}. */
  public static @Nullable LocalDate dayOf(int rank) {
    return rank == PersonTable.UNDATED ? null : LocalDate.ofEpochDay(rank + YEAR_ZERO);
  }
}
