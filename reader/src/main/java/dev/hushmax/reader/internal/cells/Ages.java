package dev.hushmax.reader.internal.cells;

import dev.hushmax.api.check.NumberRange;
import dev.hushmax.client.file.ReadOptions.DecimalMark;
import dev.hushmax.tables.Cells;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads ages in any unit, and knows the numbers that stand in a column of ages for something else.
 */
public final class Ages {
  /** An age that is not known. */
  private static final String NONE = "";

  private static final int OLDEST = 120;

  /** The NHS's codes for the first year of life. */
  private static final NumberRange INFANTS = new NumberRange(7001, 7007);

  /** MIMIC-III moves the births of those over 89 to 300 years before their first stay. */
  private static final NumberRange SHIFTED = new NumberRange(300, 320);

  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*[\\d+])\\s*(\\p{L}+)(?:\\(s\\))?\\.?( old|o\\.)?");
  private static final Pattern YEARS_AND_MONTHS =
      Pattern.compile("(\\d{1,3} ?y\\p{L}*)[ ,]*\\d{1,2} ?m\\p{L}*([ ,]*\\d{1,2} ?d\\p{L}*)?");
  private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+");

  private Ages() {}

  /** What an age is counted in. */
  public enum Unit {
    DECADES(3652.5, "dec|decades?"),
    YEARS(365.25, "[yja]|yrs?|years?|jahren?|jahr|ans?|a\u00f1os|anni|jaar|\u00e5r"),
    MONTHS(365.25 / 12, "m|mos?|mons?|mths?|months?|monat|monaten?|mois|meses|mesi|maanden"),
    WEEKS(7, "w|wks?|weeks?|wochen?|semaines?|semanas?|weken"),
    DAYS(1, "d|dys?|days?|tag|tagen?|jours?|d[i\u00ed]as?|giorni|dagen"),
    HOURS(1.0 / 24, "h|hrs?|hours?");

    private final double days;
    private final Pattern names;

    Unit(double days, String names) {
      this.days = days;
      this.names = Pattern.compile(names);
    }

    /** The unit that a cell names, such as "Months" or "YR". */
    public static @Nullable Unit named(String word) {
      String name = Cells.fold(word).replace("(s)", "");
      return Arrays.stream(values())
          .filter(unit -> unit.names.matcher(name).matches())
          .findFirst()
          .orElse(null);
    }

    /**
     * The unit in a name such as "Age (months)" or "AgeInDays". "Age on admission day" has none.
     */
    public static @Nullable Unit in(String header) {
      String spaced =
          Cells.fold(header.replaceAll("([a-z])([A-Z])", "$1 $2"))
              // NHANES's ages in months.
              .replaceFirst("^rid(agemn|ageex|exagm)$", "months")
              .replaceFirst("^age(in)?(?=\\p{L}{2})|age(in)?(?=month|week|day)", " age ")
              .strip();
      List<String> words = List.of(WORD_BREAK.split(spaced));
      for (int at = 0; at < words.size(); at++) {
        String word = words.get(at);
        boolean follows =
            at == words.size() - 1
                ? at < 2
                    || words.get(at - 1).matches("in|age")
                    || header.endsWith(")")
                    || word.matches("mo|mth|wk")
                : at > 0
                    && words.get(at - 1).equals("age")
                    && word.length() > 1
                    && words.get(at + 1).equals("at");
        Unit unit = follows || word.matches(".{2,}s") ? named(word) : null;
        if (unit != null) {
          return unit;
        }
      }
      return null;
    }

    /** A cell of a column that is in this unit, with the unit spelt out unless it has its own. */
    public String mark(String cell) {
      return Cells.hasDigit(cell) && !WITH_UNIT.matcher(Cells.fold(cell)).matches()
          ? cell + " " + name().toLowerCase(Locale.ROOT)
          : cell;
    }
  }

  /** Whether the cell has the form of an age, though perhaps of one that nobody has. */
  public static boolean isWritten(String cell, @Nullable DecimalMark mark) {
    return written(cell, mark, Unit.YEARS).isPresent();
  }

  /** The whole units that the age may be; empty if it is none, as 999 and -1 are. */
  public static Optional<NumberRange> read(String cell, @Nullable DecimalMark mark, Unit unit) {
    return written(cell, mark, unit)
        .filter(age -> age.most() >= 0 && age.least() * unit.days < (OLDEST + 1) * Unit.YEARS.days);
  }

  /**
   * The age on a day, as a cell would have it. A birth that is only a year or a month is at its
   * start.
   */
  public static String between(LocalDate born, LocalDate day, Unit unit) {
    if (day.isBefore(born)) {
      return NONE;
    }
    long months = ChronoUnit.MONTHS.between(born, day);
    if (unit == Unit.YEARS) {
      return SHIFTED.has(months / 12) ? "90+" : Long.toString(months / 12);
    }
    return unit == Unit.MONTHS
        ? Long.toString(months)
        : (day.toEpochDay() - born.toEpochDay()) + " days";
  }

  private static Optional<NumberRange> written(
      String cell, @Nullable DecimalMark mark, Unit wanted) {
    Matcher both = YEARS_AND_MONTHS.matcher(Cells.fold(cell));
    String text = both.matches() && wanted == Unit.YEARS ? both.group(1) : Cells.fold(cell);
    Matcher marked = WITH_UNIT.matcher(text);
    Unit own = marked.matches() ? Unit.named(marked.group(2)) : null;
    Unit unit = own == null ? wanted : own;
    return Amounts.read(own == null ? text : marked.group(1), mark)
        .map(age -> unit == Unit.YEARS && INFANTS.has(age.least()) ? new NumberRange(0, 0) : age)
        .map(age -> unit == wanted ? age : converted(age, unit, wanted));
  }

  private static NumberRange converted(NumberRange age, Unit from, Unit to) {
    // A year is 365 days old on its first birthday, though the mean year is longer.
    double start = age.least() * from.days + (from == Unit.DAYS ? 0.75 : 0);
    double end = (age.most() + 1.0) * from.days - 0.001;
    long least = (long) Math.floor(start / to.days);
    return new NumberRange(
        least,
        age.least() == age.most() && from.days < to.days
            ? least
            : (long) Math.floor(end / to.days));
  }
}
