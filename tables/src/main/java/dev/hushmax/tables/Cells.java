package dev.hushmax.tables;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What holds for the text of any cell. */
public final class Cells {
  /** Joins the values of a FHIR element that repeats. No code can hold a control character. */
  public static final String SEPARATOR = "\u001f";

  private static final Set<String> MISSING =
      Set.of(
          "", "?", "-", "--", "\u2013", "\u2014", ".", "na", "n/a", "n.a.", "#n/a", "<na>", "nan",
          "nat", "null", "(null)", "<null>", "[null]", "\\n", "none", "unknown", "missing",
          "(blank)", "#nv", "#n/b", "#n/d");
  private static final Pattern ERROR =
      Pattern.compile("#[^ #]{2,15}[!?]|#{3,}|#GETTING_DATA|Err:\\d{3}|#(?i:error|ref|value|name)");

  /** What exports write to make a spreadsheet keep a cell as text. */
  private static final Pattern GUARDED = Pattern.compile("=\"([^\"]*)\"|'([^']*)'?");

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?i)(grand |sub-? ?|overall )?(totals?|sum|summe|gesamt|insgesamt|totaal|totalt?|totale|i alt)"
              + "( (count|patients|persons|rows|records))?:?|all( (codes|diagnoses|items))?");
  private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{1,30})?[eE]\\+\\d{1,2}");
  private static final int SPREADSHEET_DIGITS = 15;

  /** Also after a semicolon or a tab, where some spreadsheets start a new cell. */
  private static final Pattern FORMULA_START =
      Pattern.compile("(^|[;\\t\\r\\n])(?=[\\s\"]*[=+@-])");

  private Cells() {}

  /** Puts an apostrophe wherever a spreadsheet would start a formula. */
  public static String asText(String cell) {
    return FORMULA_START.matcher(cell).replaceAll("$1'");
  }

  /** Without outer spaces, including the invisible ones that pasting and padding leave. */
  public static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  /** One spelling for all that differ only in case, width or how an accent is stored. */
  public static String fold(String text) {
    return normalized(text).toLowerCase(Locale.ROOT);
  }

  /** As {@link #fold}, but with its case. */
  public static String normalized(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return Normalizer.normalize(strip(text), Normalizer.Form.NFKC);
      }
    }
    return strip(text);
  }

  /** Without the apostrophe or formula that keeps it text in a spreadsheet. */
  public static String unguarded(String cell) {
    if (!cell.startsWith("=") && !cell.startsWith("'")) {
      return cell;
    }
    Matcher guarded = GUARDED.matcher(cell);
    return guarded.matches() ? strip(guarded.group(guarded.group(1) == null ? 2 : 1)) : cell;
  }

  /** Without the .0 that a whole number gets in a column of floats. */
  public static String withoutZeroFraction(String cell) {
    return cell.endsWith("0") && cell.indexOf('.') > 0 && cell.matches("-?\\d+\\.00?")
        ? cell.substring(0, cell.indexOf('.'))
        : cell;
  }

  /** Whether the cell is a spreadsheet's error, such as #REF!, in any language. */
  public static boolean isError(String cell) {
    return (cell.startsWith("#") || cell.startsWith("Err:")) && ERROR.matcher(cell).matches();
  }

  /** Whether the cell is a formula where its value should be. */
  public static boolean isFormula(String cell) {
    return cell.startsWith("=") && !GUARDED.matcher(cell).matches();
  }

  /** A cell's values: one, but for a FHIR element that repeats. */
  public static List<String> values(String cell) {
    return cell.contains(SEPARATOR) ? List.of(cell.split(SEPARATOR)) : List.of(cell);
  }

  /** Whether the cell is empty, or says so as databases and statistics programs do. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 7 && !hasDigit(cell) && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether the cell is the word that heads a totals row. */
  public static boolean isTotal(String cell) {
    return !hasDigit(cell) && TOTAL.matcher(cell).matches();
  }

  /** Whether the cell, where a value of an attribute should be, stands for all of them. */
  public static boolean isAllValues(String cell) {
    return isTotal(cell)
        || cell.matches(
            "(?i)\\(?(all|both|any)( [a-z ]+)?\\)?|overall|combined|persons|everyone|alle|tous|ensemble");
  }

  /** Whether the cell is part of a line drawn under a header or around a pasted table. */
  public static boolean isRuler(String cell) {
    return cell.startsWith("```") || (cell.contains("---") && cell.matches("[-+:| ]+"));
  }

  /** Whether a spreadsheet has cut the last digits off an identifier, as in 1.23457E+11. */
  public static boolean isRounded(String cell, boolean numeric) {
    if (numeric) {
      return cell.length() > SPREADSHEET_DIGITS && cell.indexOf('.') < 0;
    }
    return cell.indexOf('+') > 0
        && ROUNDED.matcher(cell).matches()
        && new BigDecimal(cell.replace(',', '.')).scale() < 0;
  }

  public static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (cell.charAt(i) >= '0' && cell.charAt(i) <= '9') {
        return true;
      }
    }
    return false;
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }
}
