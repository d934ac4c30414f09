package dev.hushmax.reader.internal.cells.row;

import dev.hushmax.reader.internal.cells.Ages;
import dev.hushmax.reader.internal.cells.Dates;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** What a row says of one attribute. Rows that say the same share one. */
public final class PropertyCell {
  private final PersonProperty property;
  private final String text;
  private final WrittenDates.@Nullable Written birth;
  private final boolean understood;
  private PersonProperty.@Nullable Verdict verdict;

  /** With a birth, {@code text} is what holds for a record that has no date. */
  public PropertyCell(
      PersonProperty property,
      String text,
      WrittenDates.@Nullable Written birth,
      boolean understood) {
    this.property = property;
    this.text = text;
    this.birth = birth;
    this.understood = understood;
  }

  public String text() {
    return text;
  }

  public WrittenDates.@Nullable Written birth() {
    return birth;
  }

  /** See {@link PersonProperty#understands}. */
  public boolean isUnderstood() {
    return understood;
  }

  /** What it stands for in a record of that day. A birth must have been settled. */
  public PersonProperty.Verdict on(@Nullable LocalDate day) {
    Dates.Reading born = birth == null ? null : birth.meaning();
    if (birth != null && born != null && day != null) {
      // A record may precede a birth by a pregnancy, but not by more.
      boolean centuryEarlier =
          born.first().isAfter(day)
              && born.first().isAfter(day.plusMonths(12))
              && birth.lacksCentury();
      LocalDate first = centuryEarlier ? born.first().minusYears(100) : born.first();
      return property.of(Ages.between(first, day, property.unit()));
    }
    if (verdict == null) {
      verdict = property.of(text);
    }
    return verdict;
  }
}
