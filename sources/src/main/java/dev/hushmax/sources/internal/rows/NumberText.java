package dev.hushmax.sources.internal.rows;

import java.math.BigDecimal;
import java.util.Locale;

/**
 * Spells fractions as cells. Like a workbook's numbers, they have lost their outer zeros, so their
 * cells are marked as numeric and a code that could be two items is refused.
 */
public final class NumberText {
  private static final int EXACT_DIGITS = 15;
  private static final float EXACT_FLOATS = 1 << 24;

  private NumberText() {}

  public static String of(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  /** Whether a decimal's cell may be marked: a longer one would be taken for a rounded number. */
  public static boolean isShort(String cell) {
    return cell.length() <= EXACT_DIGITS;
  }

  /** Empty for NaN, which pandas writes for what is missing. */
  public static String of(double number) {
    if (number == (int) number) {
      return Integer.toString((int) number);
    }
    return Double.isFinite(number) ? of(BigDecimal.valueOf(number)) : "";
  }

  /** One too large to be exact is spelled as a rounded number, which no person may be. */
  public static String of(float number) {
    if (!Float.isFinite(number)) {
      return "";
    }
    return Math.abs(number) < EXACT_FLOATS
        ? of(new BigDecimal(Float.toString(number)))
        : String.format(Locale.ROOT, "%.5E", number);
  }
}
