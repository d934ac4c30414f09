package dev.hushmax.reader.internal.cells;

import dev.hushmax.api.InputException;
import dev.hushmax.api.check.Fields;
import dev.hushmax.client.file.ReadOptions.DecimalMark;
import dev.hushmax.tables.Cells;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one column's counts, as people and spreadsheets in any country write them. */
public final class CountReader {
  private static final Pattern PLAIN = Pattern.compile("\\d{1,18}");
  private static final Pattern SPACED = Pattern.compile("\\d{1,3}([ '\u2019]\\d{3})+([.,]\\d+)?");
  private static final Pattern WITH_POINT = number(",", "\\.");
  private static final Pattern WITH_COMMA = number("\\.", ",");
  private static final Pattern NEGATIVE =
      Pattern.compile("[-\u2212\u2013] ?\\d[\\d., ]*|\\([\\d., ]+\\)|\\d[\\d., ]*-");
  private static final Pattern SUPPRESSED =
      Pattern.compile(
          "([<\u2264]|less than|fewer than|under).*|\\d+ ?(-|\u2013|to) ?\\d+|\\*+|\\[?[xcs]]?|.*(suppress|mask|redact).*");
  private static final BigDecimal LARGEST = BigDecimal.valueOf(Long.MAX_VALUE);
  private static final int LONGEST = 60;

  private final @Nullable DecimalMark given;
  private @Nullable String assumedThousands;
  private boolean sawDecimalComma;
  private boolean sawOtherThanThreeZeros;

  public CountReader(@Nullable DecimalMark given) {
    this.given = given;
  }

  /**
   * A whole number from 0.
   *
   * @param numeric whether a workbook stores it as a number, which leaves no doubt about its point
   * @throws InputException with a complaint that continues "the count ..."
   */
  public long read(String cell, boolean numeric) {
    if (PLAIN.matcher(cell).matches()) {
      sawOtherThanThreeZeros |= !cell.equals("0");
      return Long.parseLong(cell);
    }
    String text =
        cell.length() > LONGEST
            ? ""
            : asciiDigits(Cells.fold(cell)).replaceFirst("^['+](?=\\d)", "");
    if (SPACED.matcher(text).matches()) {
      text = text.replaceAll("[ '\u2019]", "");
    }
    BigDecimal value = value(text, numeric ? DecimalMark.POINT : given);
    if (value.stripTrailingZeros().scale() > 0) {
      throw new InputException("is fractional. Give a whole number of persons.");
    }
    return value.min(LARGEST).longValue();
  }

  /** Refuses {@code 1,000} after all if the rest of the column suggests a decimal comma. */
  public void finish() {
    if (assumedThousands != null && (sawDecimalComma || !sawOtherThanThreeZeros)) {
      throw new InputException(
          "the comma in the count "
              + Fields.quote(assumedThousands)
              + " may mark decimals."
              + " Give --decimal-mark comma if it does, or --decimal-mark point if it marks thousands.");
    }
  }

  private BigDecimal value(String text, @Nullable DecimalMark mark) {
    boolean point = mark != DecimalMark.COMMA && WITH_POINT.matcher(text).matches();
    boolean comma = mark != DecimalMark.POINT && WITH_COMMA.matcher(text).matches();
    if (!point && !comma) {
      throw new InputException(complaint(text));
    }
    if (point && comma && text.contains(".")) {
      throw new InputException(
          "is ambiguous. Give --decimal-mark comma if its point marks thousands, or --decimal-mark"
              + " point if it marks decimals.");
    }
    boolean assumed = point && comma && text.contains(",");
    if (assumed) {
      assumedThousands = text;
    }
    sawOtherThanThreeZeros |= point && !(assumed && text.endsWith(",000"));
    sawDecimalComma |= !point;
    return new BigDecimal(point ? text.replace(",", "") : text.replace(".", "").replace(',', '.'));
  }

  private String complaint(String text) {
    if (NEGATIVE.matcher(text).matches()) {
      return "is negative. Give a number of persons from 0.";
    }
    if (SUPPRESSED.matcher(text).matches()) {
      return "is suppressed, and is never guessed at. Export the true counts: no server sees them,"
          + " and a stand-in would weaken the privacy promise.";
    }
    if (text.startsWith("=")) {
      return "is a formula with no saved value. Open the file in a spreadsheet and save it again.";
    }
    return "is not a number"
        + (given == null ? "" : " under this --decimal-mark")
        + ". Give a whole number, or 0 for none.";
  }

  private static String asciiDigits(String text) {
    StringBuilder ascii = new StringBuilder();
    text.chars()
        .forEach(
            c -> ascii.append((char) (Character.isDigit(c) ? '0' + Character.digit(c, 10) : c)));
    return ascii.toString();
  }

  /** Groups of three, or of two before the last as in India; a fraction; an exponent. */
  private static Pattern number(String group, String mark) {
    return Pattern.compile(
        "[1-9]\\d{0,2}((G\\d{3})*|(G\\d{2})*)G\\d{3}(M\\d+)?|\\d+(M\\d*)?(e[-+]?\\d{1,3})?"
            .replace("G", group)
            .replace("M", mark));
  }
}
