package dev.hushmax.reader.internal.cells;

import dev.hushmax.api.check.NumberRange;
import dev.hushmax.client.file.ReadOptions.DecimalMark;
import dev.hushmax.tables.Cells;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a number that is cut into bands, such as an age, or the range that a file gives for it. */
public final class Amounts {
  private static final String WHOLE = "(-?\\d{1,10})(?:\\.0+)?";
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?\\d{1,15}(\\.\\d{1,20})?(e[-+]?\\d)?|\\.\\d{1,20}|\\d(\\.\\d{1,20})?e[-+]0\\d");
  private static final Pattern THOUSANDS = Pattern.compile("-?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
  private static final Pattern YEARS =
      Pattern.compile(
          "(?<=[\\d+]) ?(years?( old)?|yrs?|y/?o|y|jahre?|j|ans?|a\u00f1os|anni|jaar|\u00e5r)(?![a-z])\\.?");

  private static final Pattern BETWEEN =
      Pattern.compile(
          "([\\[(]?)" + WHOLE + " ?(?:-|\u2013|to|bis|, ?|;) ?(<?)" + WHOLE + "([])]?)");
  private static final Pattern FROM =
      Pattern.compile(
          "(?:(>|over|above)|>=|\u2265) ?"
              + WHOLE
              + "|"
              + WHOLE
              + " ?(?:\\+|plus|(?:and|or|&) (?:over|older|above|more))");
  private static final Pattern UP_TO =
      Pattern.compile("(?:(<|under|below|less than)|<=|\u2264) ?" + WHOLE);
  private static final int LONGEST = 60;

  private Amounts() {}

  /** The whole numbers that the cell may be, after rounding down; empty if it is no number. */
  public static Optional<NumberRange> read(String cell, @Nullable DecimalMark mark) {
    if (cell.length() > LONGEST) {
      return Optional.empty();
    }
    String text = YEARS.matcher(Cells.fold(cell)).replaceAll("").replace('\u2212', '-');
    String digits =
        mark == DecimalMark.COMMA
            ? text.replaceAll("\\.(?=\\d{3}(\\D|$))", "").replace(',', '.')
            : text.replace(",", THOUSANDS.matcher(text).matches() ? "" : ".");
    if (NUMBER.matcher(digits).matches()) {
      long number = (long) Math.floor(Double.parseDouble(digits));
      return range(number, number);
    }
    return NumberRange.parse(text).or(() -> writtenRange(text));
  }

  private static Optional<NumberRange> writtenRange(String text) {
    Matcher between = BETWEEN.matcher(text);
    if (between.matches()) {
      boolean aside = between.group(1).equals("(") && between.group(5).equals(")");
      boolean openStart = !aside && between.group(1).equals("(");
      boolean openEnd = (!aside && between.group(5).equals(")")) || !between.group(3).isEmpty();
      return range(
          Long.parseLong(between.group(2)) + (openStart ? 1 : 0),
          Long.parseLong(between.group(4)) - (openEnd ? 1 : 0));
    }
    Matcher from = FROM.matcher(text);
    if (from.matches()) {
      long start = Long.parseLong(from.group(from.group(2) == null ? 3 : 2));
      return range(start + (from.group(1) == null ? 0 : 1), Long.MAX_VALUE);
    }
    Matcher upTo = UP_TO.matcher(text);
    if (!upTo.matches()) {
      return Optional.empty();
    }
    // "Under 18" is said of things that start at 0.
    long end = Long.parseLong(upTo.group(2)) - (upTo.group(1) == null ? 0 : 1);
    return range(end < 0 ? Long.MIN_VALUE : 0, end);
  }

  private static Optional<NumberRange> range(long least, long most) {
    return least <= most ? Optional.of(new NumberRange(least, most)) : Optional.empty();
  }
}
